/** Eqs. 14–18: hands each spectrum to the fit in {@code engine.fit}. */
package org.allanplanner.engine.analysis.internal.fitting;
