package org.allanplanner.engine.planning;

import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Turns a timing into whole dumps and whole cycles: as many as fit in the time, or as few as reach the rms. */
final class Scheduler {
    /** Past this, a count of cycles is no longer exact in a double. */
    private static final double MOST_CYCLES = 1e15;

    private static final double SHORTEST_FACTOR = 1e-9;
    private static final double LONGEST_FACTOR = 2;
    private static final int BISECTIONS = 30;

    private final Inputs inputs;
    private final Receiver receiver;
    private final Radiometer radiometer;
    private final PhaseLimits limits;
    private final boolean toTarget;

    Scheduler(Inputs inputs, Receiver receiver, Radiometer radiometer) {
        this.inputs = inputs;
        this.receiver = receiver;
        this.radiometer = radiometer;
        limits = inputs.switching().observable();
        toTarget = inputs.goal().targetRms() != null;
    }

    /** The schedule, or null if the phase is the limit of fast switching. */
    @Nullable
    Schedule schedule(Timing planned) {
        if (planned.phase() == 0) {
            return null;
        }
        Timing timing = planned.rounded(limits);
        double fitting = cyclesIn(timing);
        if (Double.isNaN(fitting) || fitting > MOST_CYCLES) {
            return new Schedule(timing, limits.dump(), timing.variance(receiver).noiseVsIdeal(), null);
        }
        if (!inputs.switching().isFixed() && (fitting < 1 - PhaseLimits.SLACK || planned instanceof MapTiming)) {
            timing = fitted(planned, fitting);
        }
        long cycles = (long) wholeCycles(timing);
        double time = cycles * timing.cycleTime();
        double noise = timing.variance(receiver).noiseVsIdeal();
        Schedule.Totals totals = new Schedule.Totals(
                cycles,
                time + timing.closingTime() + inputs.goal().overhead(),
                radiometer.rms(noise, time),
                radiometer.rms(timing.exactVariance(receiver, (double) cycles).noiseVsIdeal(), time));
        return new Schedule(timing, limits.dump(), noise, totals);
    }

    /** How many cycles of the nearest observable timing the plan lasts, with their fraction; NaN if it has no length. */
    double cycles(Timing planned) {
        return planned.phase() == 0 ? Double.NaN : cyclesIn(planned.rounded(limits));
    }

    /** How many cycles fit in the time or reach the rms, with their fraction; NaN if neither is given. */
    private double cyclesIn(Timing timing) {
        Double time =
                radiometer.observingTime(toTarget ? timing.variance(receiver).noiseVsIdeal() : 1);
        return time == null ? Double.NaN : (time - (toTarget ? 0 : timing.closingTime())) / timing.cycleTime();
    }

    /**
     * The timing scaled so that a whole number of cycles just fills the time, or just reaches the rms. A map has so few
     * coverages that to round their number alone could waste half of the time.
     */
    private Timing fitted(Timing planned, double fitting) {
        return DoubleStream.of(Math.floor(fitting), Math.ceil(fitting))
                .map(cycles -> Math.max(1, cycles))
                .distinct()
                .mapToObj(cycles -> scaledTo(planned, cycles))
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
    }

    /** The time that reaches the rms, or the variance that the time leaves. */
    private double cost(Timing timing) {
        double cycles = wholeCycles(timing);
        return toTarget
                ? cycles * timing.cycleTime() + timing.closingTime()
                : timing.variance(receiver).total() / (cycles * timing.cycleTime());
    }

    private double wholeCycles(Timing timing) {
        double fitting = cyclesIn(timing);
        return Math.max(1, toTarget ? Math.ceil(fitting - PhaseLimits.SLACK) : Math.floor(fitting + PhaseLimits.SLACK));
    }

    /** Bisects rather than solves, because whole dumps and the limits make steps. */
    private Timing scaledTo(Timing planned, double cycles) {
        DoubleFunction<Timing> scaled = factor -> planned.scaled(factor).rounded(limits);
        double tooShort = SHORTEST_FACTOR;
        double tooLong = LONGEST_FACTOR;
        if (cyclesIn(scaled.apply(tooShort)) < cycles) {
            return scaled.apply(toTarget ? tooShort : 1);
        }
        if (cyclesIn(scaled.apply(tooLong)) > cycles) {
            return scaled.apply(1);
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double factor = Math.sqrt(tooShort * tooLong);
            if (cyclesIn(scaled.apply(factor)) < cycles) {
                tooLong = factor;
            } else {
                tooShort = factor;
            }
        }
        return scaled.apply(toTarget ? tooLong : tooShort);
    }
}
