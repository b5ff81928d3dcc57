package org.allanplanner.app.catalogue;

import org.allanplanner.engine.internal.DocumentReader;

/** The three stabilities that a profile may hold. */
public enum StabilityKind {
    SPECTROSCOPIC("Spectroscopic"),
    TOTAL_POWER("Total power"),
    DIFFERENTIAL("Differential");

    private final String label;

    StabilityKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The name of its group in a profile, and in an analysis. */
    public String field() {
        return DocumentReader.spelling(this);
    }
}
