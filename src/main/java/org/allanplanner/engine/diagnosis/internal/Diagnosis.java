package org.allanplanner.engine.diagnosis.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.Warning;

/**
 * A warning as an analysis keeps it, with the option that would cure it if there is one.
 *
 * @param periodS the period of a periodic disturbance, and otherwise NaN
 * @param otherPeriodsS those of its weaker lines, if it has any
 * @param timesS when the jumps or spikes happened, from the start of the run
 */
public record Diagnosis(
        String code,
        String message,
        Optional<Remedy> remedy,
        double periodS,
        Optional<List<Double>> otherPeriodsS,
        Optional<List<Double>> timesS,
        Optional<Ripple> ripple) {
    /** More marks than this would only blacken a plot. */
    private static final int MOST_TIMES = 200;

    /**
     * A standing wave. Without a channel spacing, only its period in channels is known.
     *
     * @param pathLengthM how much further the reflected wave travels
     */
    public record Ripple(double periodChannels, double periodHz, double pathLengthM) {}

    public static Diagnosis of(Warning warning) {
        return new Diagnosis(warning.code(), warning.message());
    }

    Diagnosis(String code, String message) {
        this(code, message, Optional.empty(), Double.NaN, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Warning warning() {
        return new Warning(code, message);
    }

    /** All periods of a periodic disturbance, the strongest first. Any other warning has none. */
    public Stream<Double> periodsS() {
        return periodS > 0
                ? Stream.concat(Stream.of(periodS), otherPeriodsS.stream().flatMap(List::stream))
                : Stream.empty();
    }

    /** The same, with some words before its message. */
    public Diagnosis after(String opening) {
        return new Diagnosis(code, opening + message, remedy, periodS, otherPeriodsS, timesS, ripple);
    }

    Diagnosis curedBy(String option, String value) {
        return new Diagnosis(
                code, message, Optional.of(new Remedy(option, value)), periodS, otherPeriodsS, timesS, ripple);
    }

    Diagnosis withPeriods(double strongest, List<Double> others) {
        return new Diagnosis(
                code,
                message,
                remedy,
                strongest,
                others.isEmpty() ? Optional.empty() : Optional.of(others),
                timesS,
                ripple);
    }

    Diagnosis at(Stream<Double> seconds) {
        return new Diagnosis(
                code,
                message,
                remedy,
                periodS,
                otherPeriodsS,
                Optional.of(seconds.limit(MOST_TIMES).sorted().toList()),
                ripple);
    }

    Diagnosis with(Ripple wave) {
        return new Diagnosis(code, message, remedy, periodS, otherPeriodsS, timesS, Optional.of(wave));
    }
}
