package org.allanplanner.app.catalogue;

/** Where one value of a profile comes from. */
public record Source(String text, Basis basis) {
    public enum Basis {
        MEASURED,
        ASSUMED
    }
}
