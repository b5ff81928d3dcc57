/** Eqs. 19–22: what binning channels does to the bandwidth and the Allan time. */
package org.allanplanner.engine.analysis.internal.binning;
