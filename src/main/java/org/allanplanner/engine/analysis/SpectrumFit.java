package org.allanplanner.engine.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.FitValues;

/** Eq. 14 as fitted to a spectrum. Each array has a value for each of its lags, and each call gives a copy. */
public final class SpectrumFit {
    private final FitValues values;

    SpectrumFit(FitValues values) {
        this.values = values;
    }

    /** The radiometric term as measured, before Eq. 16. It is NaN if B_Fl is not known. */
    public double[] radiometric() {
        return values.radiometric().clone();
    }

    /**
     * The mean square of a mixture of several kinds of drift, if that fits clearly better than the single law. Plans
     * then rest on it.
     */
    public Optional<double[]> mixture() {
        return values.mixture().map(double[]::clone);
    }

    /** The mean square of the single law, of which t_A′, α and B_Fl are the parameters. */
    public double[] model() {
        return values.model().clone();
    }

    /** The variance as it would be without read-out gaps (Eq. 16), if the run has such gaps. */
    public Optional<double[]> corrected() {
        return values.corrected().map(double[]::clone);
    }

    /** The error of a measured t_A′ by Eq. 18, in seconds. */
    public OptionalDouble allanTimeError() {
        return Analysis.known(values.allanTimeErrorS());
    }

    /** The classical Allan minimum time (Eq. 17), in seconds. */
    public OptionalDouble allanMinimumTime() {
        return Analysis.known(values.allanMinimumTimeS());
    }

    /** Why t_A′ is only a limit or extrapolated, and which run would measure it. */
    public Optional<String> advice() {
        return values.advice();
    }
}
