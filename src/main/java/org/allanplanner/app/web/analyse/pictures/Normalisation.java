package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.Fields;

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
    public static List<Normalisation> in(JsonNode analysis) {
        return Stream.of(values()).filter(each -> each.of(analysis).isObject()).toList();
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
        return Fields.spelling(this);
    }

    /** Its part of an analysis, of a subband, of the pictures or of the binning. */
    public JsonNode of(JsonNode parent) {
        return parent.path(key());
    }

    String title(String subject) {
        return subject + ", " + label.toLowerCase(Locale.ROOT);
    }
}
