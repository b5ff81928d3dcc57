package org.allanplanner.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import org.allanplanner.engine.analysis.internal.Numbers;

/**
 * The Allan variance against the lag, in the paper's definition: with no factor ½, and as measured, before Eq. 16. The
 * four arrays have one length, and each call gives a copy.
 */
public final class AllanSpectrum {
    private final JsonNode document;

    AllanSpectrum(JsonNode document) {
        this.document = document;
    }

    /** The lags in seconds, ascending. */
    public double[] lags() {
        return Numbers.read(document.path("lag_s"));
    }

    /** The variance of the filtered signal (Eq. 13, unless another average was chosen). */
    public double[] variance() {
        return Numbers.read(document.path("variance"));
    }

    /** The statistical error of the variance (Eq. 9). */
    public double[] error() {
        return Numbers.read(document.path("error"));
    }

    /** The same with no mean subtracted, which is twice the classical overlapping Allan variance. This is fitted. */
    public double[] meanSquare() {
        return Numbers.read(document.path("mean_square"));
    }
}
