/** Bare numbers, with or without a header beside them. */
package org.allanplanner.engine.format.internal.raw;
