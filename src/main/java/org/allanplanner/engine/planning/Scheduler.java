package org.allanplanner.engine.planning;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns a timing into whole dumps and whole cycles: as many as fit in the time, or as few as reach the rms. */
final class Scheduler {
    /** Past this, a count of cycles is no longer exact in a double. */
    private static final double MOST_CYCLES = 1e15;

    private static final double SHORTEST_FACTOR = 1e-9;
    private static final int BISECTIONS = 36;

    private final Inputs inputs;
    private final Receiver receiver;
    private final Radiometer radiometer;
    private final PhaseLimits limits;
    private final boolean toTarget;

    Scheduler(Inputs inputs, Receiver receiver, Radiometer radiometer) {
        this.inputs = inputs;
        this.receiver = receiver;
        this.radiometer = radiometer;
        Switching switching = inputs.switching();
        limits = switching.phase() == null
                ? switching.limits()
                : switching.limits().including(switching.phase());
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
        if (fitting < 1 - PhaseLimits.SLACK && !inputs.switching().isFixed()) {
            timing = oneShortCycle(planned);
            fitting = 1;
        }
        double whole = toTarget ? Math.ceil(fitting - PhaseLimits.SLACK) : Math.floor(fitting + PhaseLimits.SLACK);
        long cycles = Math.max(1, (long) whole);
        double time = cycles * timing.cycleTime();
        double noise = timing.variance(receiver).noiseVsIdeal();
        Schedule.Totals totals = new Schedule.Totals(
                cycles,
                time + timing.closingTime() + inputs.goal().overhead(),
                radiometer.rms(noise, time),
                radiometer.rms(timing.exactVariance(receiver, (double) cycles).noiseVsIdeal(), time));
        return new Schedule(timing, limits.dump(), noise, totals);
    }

    /** How many cycles fit in the time or reach the rms, with their fraction; NaN if neither is given. */
    double cyclesIn(Timing timing) {
        Double time =
                radiometer.observingTime(toTarget ? timing.variance(receiver).noiseVsIdeal() : 1);
        return time == null ? Double.NaN : (time - (toTarget ? 0 : timing.closingTime())) / timing.cycleTime();
    }

    /** The longest cycle that fits in the time, or the shortest that reaches the rms; as planned if none fits. */
    private Timing oneShortCycle(Timing planned) {
        DoubleFunction<Timing> shortened = factor -> planned.shortened(factor).rounded(limits);
        double tooShort = SHORTEST_FACTOR;
        double tooLong = 1;
        if (cyclesIn(shortened.apply(tooShort)) < 1) {
            return shortened.apply(toTarget ? tooShort : 1);
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double factor = Math.sqrt(tooShort * tooLong);
            if (cyclesIn(shortened.apply(factor)) < 1) {
                tooLong = factor;
            } else {
                tooShort = factor;
            }
        }
        return shortened.apply(toTarget ? tooLong : tooShort);
    }
}
