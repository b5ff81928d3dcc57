/** Eqs. 3–13: the Allan filter, its variance and error, and the averages over channels. */
package org.allanplanner.engine.analysis.internal.allan;
