package org.allanplanner.engine.analysis;

import java.util.Arrays;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.SpectrumValues;

/**
 * The Allan variance against the lag, in the paper's definition: with no factor ½, and as measured, before Eq. 16. The
 * arrays have one length, and each call gives a copy.
 */
public final class AllanSpectrum {
    private final SpectrumValues values;

    AllanSpectrum(SpectrumValues values) {
        this.values = values;
    }

    /** The lags in seconds, ascending. */
    public double[] lags() {
        return values.lagS().clone();
    }

    /** The variance of the filtered signal (Eq. 13, unless another average was chosen). */
    public double[] variance() {
        return values.variance().clone();
    }

    /** The statistical error of the variance (Eq. 9). */
    public double[] error() {
        return values.error().clone();
    }

    /** The same with no mean subtracted, which is twice the classical overlapping Allan variance. This is fitted. */
    public double[] meanSquare() {
        return values.meanSquare().clone();
    }

    /** The overlapping Allan variance as NIST, allantools and specifications define it: half of the mean square. */
    public double[] classicalVariance() {
        return SpectrumValues.classical(values.meanSquare());
    }

    /** Its statistical error: that of Eq. 9, widened for the mean of the differences, which it keeps. */
    public double[] classicalError() {
        return values.classicalError();
    }

    /** The Allan deviation: the root of the classical variance. */
    public double[] classicalDeviation() {
        return Arrays.stream(classicalVariance()).map(Math::sqrt).toArray();
    }
}
