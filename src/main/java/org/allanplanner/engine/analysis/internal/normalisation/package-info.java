/** Eqs. 1 and 2: from counts to the total-power and the spectroscopic signal. */
package org.allanplanner.engine.analysis.internal.normalisation;
