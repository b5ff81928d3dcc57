package org.allanplanner.engine.planning;

import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.ObservingGoal;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.jspecify.annotations.Nullable;

/** The radiometer equation of a request: from the noise against an ideal instrument to kelvin and seconds. */
final class Radiometer {
    private final ObservingGoal goal;
    /** The rms of an ideal instrument after one second, if the request allows an rms. */
    private final @Nullable Double idealRms;

    Radiometer(CheckedRequest inputs, AveragedStability receiver) {
        goal = inputs.goal();
        Double temperature = goal.systemTemperature();
        idealRms = temperature == null || !goal.hasRms() || Double.isNaN(receiver.bandwidth())
                ? null
                : temperature * goal.scale() * inputs.switching().idealRms() / Math.sqrt(receiver.bandwidth());
    }

    /** The time spent in cycles, without the overhead: all that is given, or what the target takes with this noise. */
    @Nullable
    Double observingTime(double noiseVsIdeal) {
        if (goal.targetRms() != null && idealRms != null) {
            double root = idealRms * noiseVsIdeal / goal.targetRms();
            return root * root;
        }
        return goal.totalTime() == null ? null : goal.switchedTime(goal.totalTime());
    }

    @Nullable
    Double rms(double noiseVsIdeal, @Nullable Double observingTime) {
        return idealRms == null || observingTime == null ? null : idealRms * noiseVsIdeal / Math.sqrt(observingTime);
    }

    /** The planned outcome, which repeats exactly the time or the rms that was given. */
    Outcome planned(double phase, double noiseVsIdeal) {
        Outcome outcome = compared(phase, noiseVsIdeal, noiseVsIdeal);
        return new Outcome(
                phase,
                noiseVsIdeal,
                goal.targetRms() == null ? outcome.rms() : Optionals.of(goal.targetRms()),
                goal.totalTime() == null ? outcome.totalTime() : Optionals.of(goal.totalTime()));
    }

    /** Another noise than the planned one: its rms in the planned time, and its time to the planned rms. */
    Outcome compared(double phase, double noiseVsIdeal, double plannedNoise) {
        Double time = observingTime(plannedNoise);
        double ratio = noiseVsIdeal / plannedNoise;
        return new Outcome(
                phase,
                noiseVsIdeal,
                Optionals.of(rms(noiseVsIdeal, time)),
                Optionals.of(time == null ? null : goal.withOverheads(time * ratio * ratio)));
    }
}
