package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;

/** Lags that were measured but not fitted, at which the spectrum leaves the fitted curve. */
public final class OutsideFit {
    private static final double SIGMAS = 4;

    /** A smaller factor hardly shows in the plot. */
    private static final double LEAST_FACTOR = 1.3;

    /** With a larger relative error, chance alone often puts a variance far too low. */
    private static final double ROUGH = 0.5;

    private OutsideFit() {}

    /** The point that lies furthest off. The arrays have a value for each lag. */
    public static Optional<Diagnosis> find(
            String name, Interval fitted, double[] lagS, double[] measuredOverFit, double[] relativeError) {
        return IntStream.range(0, lagS.length)
                .filter(i -> lagS[i] < fitted.low() || lagS[i] > fitted.high())
                .filter(i -> measuredOverFit[i] > 1 || (measuredOverFit[i] > 0 && relativeError[i] < ROUGH))
                .filter(i -> Math.abs(Math.log(measuredOverFit[i]))
                                > Math.max(Math.log(LEAST_FACTOR), SIGMAS * relativeError[i])
                        && Double.isFinite(measuredOverFit[i]))
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(Math.log(measuredOverFit[i]))))
                .map(i -> new Diagnosis(
                        "outside_fit",
                        "The " + name + " curve leaves the fit outside the fitted lags: at " + TIME.format(lagS[i])
                                + " it lies " + DiagnosisWords.comparison(measuredOverFit[i])
                                + " it. Plan only cycles from " + TIME.format(fitted.low()) + " to "
                                + TIME.format(fitted.high()) + " with this result"
                                // Short lags that lie too low are a filter's, and fitting them would spoil the result.
                                + (lagS[i] < fitted.low() && measuredOverFit[i] < 1 ? "." : ", or widen `fit_lags`.")));
    }
}
