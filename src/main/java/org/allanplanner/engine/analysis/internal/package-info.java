/**
 * The steps of an analysis, which {@code Pipeline} calls in this order: {@code Levels} and {@code PreparedRun}
 * normalise the run (Eq. 1), {@code BandMeans} finds what Eq. 2 subtracts, {@code Spectra} filters tiles of channels
 * (Eqs. 3–6) and averages them (Eqs. 9–13), and {@code Fits}, {@code BinningStudy} and {@code Pictures} write the document.
 * Nothing here is part of the library's interface.
 */
package org.allanplanner.engine.analysis.internal;
