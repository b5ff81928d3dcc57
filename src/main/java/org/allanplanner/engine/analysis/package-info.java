/**
 * From a stability run to its Allan spectra and fitted stabilities (Ossenkopf 2008, Eqs. 1–22). Start at {@link
 * org.allanplanner.engine.analysis.Analyser}.
 */
package org.allanplanner.engine.analysis;
