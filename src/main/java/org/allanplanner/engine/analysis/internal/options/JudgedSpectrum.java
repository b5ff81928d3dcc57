package org.allanplanner.engine.analysis.internal.options;

/** The normalisation that a requirement holds for. */
public enum JudgedSpectrum {
    TOTAL_POWER,
    SPECTROSCOPIC
}
