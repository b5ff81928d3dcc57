package org.allanplanner.engine.analysis.internal.requirement;

import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.internal.fitting.PartValues;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.SpectrumValues;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.JudgedSpectrum;
import org.allanplanner.engine.analysis.internal.options.VarianceLimit;
import org.allanplanner.engine.analysis.internal.requirement.RequirementValues.LimitValues;

/**
 * A limit is missed if the classical variance exceeds it at any measured lag, and met if it does not and the spectrum
 * covers all of its lags. The margin is limit / highest variance, and has the relative error of that variance.
 */
public final class RequirementCheck {
    /** Between lags further apart than this factor a bump could hide. The default lags are all closer. */
    private static final double WIDEST_GAP = 2.5;

    private record Measured(long lag, double variance, double error) {}

    private final NavigableMap<Long, Measured> spectrum = new TreeMap<>();
    private final double stepS;

    private RequirementCheck(SpectrumValues values, double stepS) {
        this.stepS = stepS;
        double[] variance = SpectrumValues.classical(values.meanSquare());
        double[] error = values.classicalError();
        for (int i = 0; i < variance.length; i++) {
            long lag = Math.round(values.lagS()[i] / stepS);
            spectrum.put(lag, new Measured(lag, variance[i], error[i]));
        }
    }

    /** The verdict, if the options hold a requirement. A step is a dump, or a cycle of a switched run. */
    public static Optional<RequirementValues> of(
            CheckedOptions options, PartValues totalPower, Optional<PartValues> spectroscopic, double stepS) {
        if (options.limits.isEmpty()) {
            return Optional.empty();
        }
        JudgedSpectrum use = options.use == null ? JudgedSpectrum.TOTAL_POWER : options.use;
        PartValues part = use == JudgedSpectrum.TOTAL_POWER
                ? totalPower
                : spectroscopic.orElseThrow(() -> new InvalidInputException(
                        "use", "`use` is spectroscopic, but that needs two or more channels. Leave it out."));
        List<LimitValues> limits = options.limits.stream()
                .map(new RequirementCheck(part.spectrum(), stepS)::judge)
                .toList();
        Optional<LimitValues> closest = limits.stream()
                .filter(limit -> Double.isFinite(limit.margin()))
                .min(Comparator.comparingDouble(LimitValues::margin));
        return Optional.of(new RequirementValues(
                together(limits.stream().map(LimitValues::met).toList()),
                use,
                closest.map(LimitValues::margin).orElse(Double.NaN),
                closest.map(LimitValues::marginError).orElse(Double.NaN),
                limits));
    }

    /** One miss decides, whatever else could not be measured. */
    private static Optional<Boolean> together(Collection<Optional<Boolean>> verdicts) {
        if (verdicts.contains(Optional.of(false))) {
            return Optional.of(false);
        }
        return verdicts.contains(Optional.empty()) ? Optional.empty() : Optional.of(true);
    }

    private LimitValues judge(VarianceLimit limit) {
        long first = limit.first(stepS);
        long last = Math.max(first, limit.last(stepS));
        List<Measured> points = new ArrayList<>();
        interpolated(first).ifPresent(points::add);
        points.addAll(spectrum.subMap(first, true, last, true).values());
        interpolated(last).ifPresent(points::add);
        Measured worst = points.stream()
                .max(Comparator.comparingDouble(Measured::variance))
                .orElse(new Measured(0, Double.NaN, Double.NaN));
        Optional<String> gap = gap(limit, points, first, last);
        boolean missed = worst.variance() > limit.variance();
        boolean endsMeasured = spectrum.containsKey(first) && spectrum.containsKey(last);
        double margin = limit.variance() / worst.variance();
        return new LimitValues(
                limit.lags().low(),
                limit.lags().high(),
                limit.variance(),
                missed || gap.isEmpty() ? Optional.of(!missed) : Optional.empty(),
                points.isEmpty() ? Double.NaN : worst.lag() * stepS,
                worst.variance(),
                worst.error(),
                margin,
                margin * worst.error() / worst.variance(),
                gap.isPresent() || endsMeasured
                        ? gap
                        : Optional.of("An end is interpolated, since the saved spectrum lacks that lag."));
    }

    /** Why the points do not cover the limit's lags, if they do not. */
    private Optional<String> gap(VarianceLimit limit, List<Measured> points, long first, long last) {
        if (first < 1 || limit.last(stepS) < 1) {
            double shortest = first < 1 ? limit.lags().low() : limit.lags().high();
            return Optional.of("The shortest lag that the run measures is " + TIME.format(stepS) + ". Record dumps of "
                    + TIME.format(shortest) + " or less.");
        }
        if (spectrum.isEmpty() || spectrum.lastKey() < last) {
            return Optional.of(
                    "The spectrum ends before " + TIME.format(limit.lags().high())
                            + ". That lag needs a run of at least "
                            + TIME.format(2 * limit.lags().high())
                            + " without a pause.");
        }
        boolean covered = !points.isEmpty()
                && points.get(0).lag() == first
                && points.get(points.size() - 1).lag() == last;
        for (int i = 1; i < points.size(); i++) {
            covered &= points.get(i).lag() <= WIDEST_GAP * points.get(i - 1).lag();
        }
        return covered
                ? Optional.empty()
                : Optional.of("The spectrum lacks some of these lags. Analyse the run itself with this requirement.");
    }

    /** For a saved spectrum that lacks a lag: the power law through its two neighbours. */
    private Optional<Measured> interpolated(long lag) {
        Map.Entry<Long, Measured> before = spectrum.lowerEntry(lag);
        Map.Entry<Long, Measured> after = spectrum.higherEntry(lag);
        if (spectrum.containsKey(lag)
                || before == null
                || after == null
                || after.getKey() > WIDEST_GAP * before.getKey()) {
            return Optional.empty();
        }
        Measured low = before.getValue();
        Measured high = after.getValue();
        double share = Math.log((double) lag / low.lag()) / Math.log((double) high.lag() / low.lag());
        return Optional.of(new Measured(
                lag,
                Math.pow(low.variance(), 1 - share) * Math.pow(high.variance(), share),
                Math.pow(low.error(), 1 - share) * Math.pow(high.error(), share)));
    }
}
