package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.LogSearch;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.ObservingLength;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.jspecify.annotations.Nullable;

/**
 * Turns a timing into whole dumps and whole cycles. To round the number of cycles alone could waste half of the time, so
 * the phases are stretched or shortened until the cycles just fill the time, or just reach the rms.
 */
final class Scheduler {
    /** Past this, a count of cycles is no longer exact in a double. */
    private static final double MOST_CYCLES = 1e15;
    /** With a periodic disturbance the nearest timing may beat, so this many more are tried on either side. */
    private static final int FURTHER_TRIES = 3;

    /** With more coverages than this, to round their number wastes little. */
    private static final int FEW_COVERAGES = 100;

    private static final int MOST_RECOUNTS = 40;

    /** A timing in so many cycles. Its cost is infinite if they overrun the time or miss the rms. */
    private record Option(Timing timing, double cycles, double cost) {}

    private final CheckedRequest inputs;
    private final AveragedStability receiver;
    private final Radiometer radiometer;
    private final PhaseLimits limits;
    private final boolean toTarget;

    Scheduler(CheckedRequest inputs, AveragedStability receiver, Radiometer radiometer) {
        this.inputs = inputs;
        this.receiver = receiver;
        this.radiometer = radiometer;
        limits = inputs.switching().observable();
        toTarget = inputs.goal().targetRms() != null;
    }

    /** The schedule, or null if the phase is the limit of fast switching. */
    @Nullable
    Schedule schedule(Timing ideal) {
        if (ideal.phase() == 0) {
            return null;
        }
        Timing planned =
                ideal instanceof TwoLoopTiming loops && inputs.switching().canStretch()
                        ? loops.nested(receiver, limits)
                        : ideal;
        double fitting = cycles(planned);
        if (Double.isNaN(fitting) || fitting > MOST_CYCLES) {
            Timing timing = receiver.isPeriodic() ? quietest(inWholeDumps(planned)) : planned.rounded(limits);
            return new Schedule(timing, limits.dump(), timing.variance(receiver).noiseVsIdeal(), null);
        }
        Option best = null;
        for (Timing timing : candidates(planned, fitting)) {
            Option option = counted(timing);
            best = best == null || option.cost < best.cost * (1 - PhaseLimits.SLACK) ? option : best;
        }
        return schedule(Objects.requireNonNull(best));
    }

    /** How many cycles of the nearest observable timing the plan lasts, with their fraction; NaN if it has no length. */
    double cycles(Timing planned) {
        return planned.phase() == 0 ? Double.NaN : cyclesIn(planned.rounded(limits));
    }

    private Schedule schedule(Option option) {
        Timing timing = option.timing;
        double inCycles = option.cycles * timing.cycleTime();
        double time = inCycles + timing.closingTime();
        Double exactRms =
                radiometer.rms(timing.exactVariance(receiver, option.cycles).noiseVsIdeal(), inCycles);
        boolean byPaper = receiver.length() == null;
        double noise = timing.variance(byPaper ? receiver : receiver.over(new ObservingLength(time, 0, false)))
                .noiseVsIdeal();
        Schedule.Totals totals = new Schedule.Totals(
                (long) option.cycles,
                inputs.goal().withOverheads(time),
                byPaper ? radiometer.rms(noise, inCycles) : exactRms,
                exactRms);
        return new Schedule(timing, limits.dump(), noise, totals);
    }

    /** The nearest timing comes first, and is kept if no other is better. */
    private List<Timing> candidates(Timing planned, double fitting) {
        if (!inputs.switching().canStretch()) {
            return List.of(planned.rounded(limits));
        }
        List<Timing> timings = inWholeDumps(planned);
        int further = receiver.isPeriodic() ? FURTHER_TRIES : 0;
        long fewest = Math.max(1, (long) Math.floor(fitting) - further);
        for (long cycles = fewest; cycles <= Math.max(1, (long) Math.ceil(fitting) + further); cycles++) {
            timings.add(fitted(factor -> planned.stretched(factor, limits), cycles));
        }
        if (limits.dump() > 0 || receiver.isPeriodic()) {
            Set<Double> phases = new HashSet<>();
            List.copyOf(timings).stream()
                    .filter(timing -> phases.add(timing.phase()))
                    .forEach(timing -> addByReference(timing, timings));
        }
        return timings;
    }

    /** Whole dumps or a period may hold a map's time per point where it is. Then the reference takes up the rest. */
    private void addByReference(Timing timing, List<Timing> timings) {
        double fitting = cyclesIn(timing);
        if (timing instanceof MapTiming map && fitting < FEW_COVERAGES) {
            for (long cycles = Math.max(1, (long) fitting); cycles <= fitting + 1; cycles++) {
                timings.add(fitted(factor -> map.withReferenceTimes(factor, limits), cycles));
            }
        }
    }

    /** The nearest timing that can be observed, and those a few dumps longer and shorter. */
    private List<Timing> inWholeDumps(Timing planned) {
        List<Timing> timings = new ArrayList<>(List.of(planned.rounded(limits)));
        double nearest = timings.get(0).phase();
        int most = limits.dump() == 0 || !inputs.switching().canStretch()
                ? 0
                : receiver.isPeriodic() ? 1 + FURTHER_TRIES : 1;
        for (int dumps = -most; dumps <= most; dumps++) {
            double phase = limits.round(nearest + dumps * limits.dump());
            if (phase != nearest) {
                timings.add(planned.withPhase(phase).rounded(limits));
            }
        }
        return timings;
    }

    private Timing quietest(List<Timing> timings) {
        return Collections.min(
                timings,
                Comparator.comparingDouble(timing -> timing.variance(receiver).total() * timing.caution(receiver)));
    }

    /** The timing at which so many cycles just fill the time or just reach the rms, or the nearest that it can come. */
    private Timing fitted(DoubleFunction<Timing> at, long cycles) {
        double precision = Math.max(1e-11, 0.1 * limits.dump() / at.apply(1).cycleTime());
        return at.apply(LogSearch.edge(
                factor -> {
                    Timing timing = at.apply(factor);
                    double asked = toTarget ? needed(timing, (double) cycles) * timing.cycleTime() : available(timing);
                    return asked > 0 ? Math.log(cycles * timing.cycleTime() / asked) : 1;
                },
                toTarget,
                precision));
    }

    /** As many cycles as fit in the time, at the cost of their variance; or as few as reach the rms, at that of their time. */
    private Option counted(Timing timing) {
        double caution = timing.caution(receiver);
        if (!toTarget) {
            double cycles = Math.floor(cyclesIn(timing) + PhaseLimits.SLACK);
            return cycles < 1 || cycles > MOST_CYCLES
                    ? new Option(timing, 1, Double.POSITIVE_INFINITY)
                    : new Option(timing, cycles, caution * variance(timing, cycles) / (cycles * timing.cycleTime()));
        }
        double cycles = Math.max(1, Math.floor(cyclesIn(timing)));
        for (int count = 0; count < MOST_RECOUNTS && cycles < MOST_CYCLES; count++) {
            double needed = Math.ceil(needed(timing, cycles) - PhaseLimits.SLACK);
            if (needed <= cycles) {
                return new Option(timing, cycles, caution * (cycles * timing.cycleTime() + timing.closingTime()));
            }
            // Near a beat the noise falls slowly, and the count would creep.
            cycles = count < MOST_RECOUNTS / 2 ? needed : Math.ceil(1.1 * needed);
        }
        return new Option(timing, Math.min(cycles, MOST_CYCLES), Double.POSITIVE_INFINITY);
    }

    /** How many cycles fit in the time or reach the rms, with their fraction; NaN if neither is given. */
    private double cyclesIn(Timing timing) {
        double time = toTarget ? observingTime(timing.variance(receiver).total()) : available(timing);
        return time / timing.cycleTime();
    }

    /** The cycles that the target takes, if each is as noisy as one of so many. */
    private double needed(Timing timing, double cycles) {
        return observingTime(variance(timing, cycles)) / timing.cycleTime();
    }

    private double available(Timing timing) {
        return observingTime(1) - timing.closingTime();
    }

    private double observingTime(double variance) {
        Double time = radiometer.observingTime(Math.sqrt(variance));
        return time == null ? Double.NaN : time;
    }

    private double variance(Timing timing, double cycles) {
        return (receiver.length() == null ? timing.variance(receiver) : timing.exactVariance(receiver, cycles)).total();
    }
}
