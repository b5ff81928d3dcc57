package org.allanplanner.app.plot;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Binning;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.internal.DocumentReader;

/** The two ways to look at a run. */
public enum Normalisation {
    /** Eq. 2. */
    SPECTROSCOPIC("Spectroscopic", "lines"),
    /** Eq. 1. */
    TOTAL_POWER("Total power", "continuum");

    private final String label;
    private final String purpose;

    Normalisation(String label, String purpose) {
        this.label = label;
        this.purpose = purpose;
    }

    /** Those that an analysis has, the default first. */
    public static List<Normalisation> in(Analysis analysis) {
        return analysis.hasSpectroscopic() ? List.of(values()) : List.of(TOTAL_POWER);
    }

    /** The one that a requirement holds for. */
    public static Normalisation of(Requirement requirement) {
        return requirement.spectroscopic() ? SPECTROSCOPIC : TOTAL_POWER;
    }

    public String label() {
        return label;
    }

    /** The kind of observation that it serves. */
    public String purpose() {
        return purpose;
    }

    /** Its name in documents. */
    public String key() {
        return DocumentReader.spelling(this);
    }

    /** Its part of an analysis that has it. */
    public Analysis.Part of(Analysis analysis) {
        return this == SPECTROSCOPIC ? analysis.spectroscopic() : analysis.totalPower();
    }

    public Optional<Analysis.Part> of(Analysis.Subband subband) {
        return this == SPECTROSCOPIC ? subband.spectroscopic() : Optional.of(subband.totalPower());
    }

    public Optional<Pictures.Maps> of(Pictures pictures) {
        return this == SPECTROSCOPIC ? pictures.spectroscopic() : pictures.totalPower();
    }

    Binning.Spectra of(Binning binning) {
        return this == SPECTROSCOPIC ? binning.spectroscopic() : binning.totalPower();
    }

    String title(String subject) {
        return subject + ", " + label.toLowerCase(Locale.ROOT);
    }
}
