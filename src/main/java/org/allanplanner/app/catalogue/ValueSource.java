package org.allanplanner.app.catalogue;

/** Where one value of a profile comes from. */
public record ValueSource(String text, Basis basis) {
    public static final String BY_HAND = "Entered by hand";

    /** How the source of a fitted value starts. */
    static final String OF_ANALYSIS = "Analysis of ";

    public enum Basis {
        MEASURED,
        ASSUMED
    }
}
