/**
 * The steps of an analysis, a folder each. {@code Pipeline} calls them in the paper's order, and {@code AnalysisJson}
 * writes their values. Nothing here is part of the library's interface.
 */
package org.allanplanner.engine.analysis.internal;
