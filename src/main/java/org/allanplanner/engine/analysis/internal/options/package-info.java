/** The options of an analysis: their declaration and their checked values. */
package org.allanplanner.engine.analysis.internal.options;
