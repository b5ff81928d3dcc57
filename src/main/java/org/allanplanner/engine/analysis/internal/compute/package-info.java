/** Threads, progress and arrays, which every step of an analysis uses. */
package org.allanplanner.engine.analysis.internal.compute;
