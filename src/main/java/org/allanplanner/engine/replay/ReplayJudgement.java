package org.allanplanner.engine.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.replay.Replay.Agreement;
import org.allanplanner.engine.replay.Replay.Noise;
import org.allanplanner.engine.replay.Replay.Point;
import org.allanplanner.engine.units.Quantity;

/** Says in words whether a replay bears a plan out. */
final class ReplayJudgement {
    /** No model describes real drift exactly, so a prediction this close counts as right. */
    private static final double AGREEING = 0.15;

    /** Another phase length must gain this much to be worth a mention. */
    private static final double WORTH_CHANGING = 0.1;

    private static final double SIGMAS = 2;

    private ReplayJudgement() {}

    static Agreement of(Noise noise) {
        double off = noise.measured() / noise.predicted() - 1;
        double error = noise.error() / noise.measured();
        if (Math.abs(off) <= AGREEING) {
            return error <= AGREEING ? Agreement.AGREES : Agreement.NOT_MEASURABLE;
        }
        if (Math.abs(off) <= SIGMAS * Math.max(error, noise.error() / noise.predicted())) {
            return Agreement.NOT_MEASURABLE;
        }
        return off > 0 ? Agreement.NOISIER : Agreement.QUIETER;
    }

    /** The verdict on the planned phase, and on whether another would have done better. */
    static List<String> onPlanned(Point planned, List<Point> allowed, Plan plan) {
        Noise noise = planned.judged(plan.noiseModel());
        String found = (planned.isJudgedInCycles(plan.noiseModel()) ? "Switched in whole cycles" : "Switched")
                + " with phases of " + time(planned.phaseLength()) + ", it gives " + comparison(noise);
        List<String> sentences = new ArrayList<>();
        sentences.add(
                switch (of(noise)) {
                    case AGREES -> "The run agrees with the plan. " + found + ".";
                    case NOT_MEASURABLE ->
                        "The run is too short to confirm or refute the plan. " + found + ". A longer run would tell.";
                    case NOISIER ->
                        "The run is noisier than the plan predicts. " + found + ", which would take "
                                + Quantity.NUMBER.format(Math.pow(noise.measured() / noise.predicted(), 2))
                                + " times the observing time. Allow for that, or look for the cause in the analysis.";
                    case QUIETER -> "The run is quieter than the plan predicts. " + found + "." + cautious(plan);
                });
        sentences.add(onOtherPhases(planned, allowed));
        return sentences;
    }

    /** The verdict when the planned phase does not fit into the run. */
    static String onTooShort(double phase, double deadTime, List<Point> points) {
        String sentence = "The run is too short to replay phases of " + time(phase) + " with " + time(deadTime)
                + " of dead time: that takes at least " + time(1.5 * (2 * phase + deadTime)) + " without a pause.";
        if (points.isEmpty()) {
            return sentence;
        }
        Point longest = points.get(points.size() - 1);
        return sentence + " With the longest phase that fits, " + time(longest.phaseLength()) + ", it gives "
                + comparison(longest.pair()) + ".";
    }

    static String time(double seconds) {
        return Quantity.TIME.format(seconds);
    }

    /** The telescope runs whole cycles, so they decide wherever the run is long enough for them. */
    private static String onOtherPhases(Point planned, List<Point> allowed) {
        boolean cycles = planned.cycle().isPresent();
        Function<Point, Optional<Noise>> noise = cycles ? Point::cycle : point -> Optional.of(point.pair());
        Noise own = noise.apply(planned).orElseThrow();
        String kind = cycles ? "In whole R-S-S-R cycles" : "In source–reference pairs";
        return allowed.stream()
                .filter(point -> noise.apply(point)
                        .filter(other -> clearlyBelow(other, own))
                        .isPresent())
                .min(Comparator.comparingDouble(
                        point -> noise.apply(point).orElseThrow().measured()))
                .map(best -> kind + ", phases of " + time(best.phaseLength()) + " gave "
                        + percent(1 - noise.apply(best).orElseThrow().measured() / own.measured())
                        + " less noise on this run.")
                .orElse(kind + ", no other phase length did clearly better.");
    }

    private static boolean clearlyBelow(Noise other, Noise own) {
        double gain = 1 - other.measured() / own.measured();
        return gain > Math.max(WORTH_CHANGING, SIGMAS * other.error() / other.measured());
    }

    private static String cautious(Plan plan) {
        return plan.request().stability().allanTimeIs() == AllanTimeIs.LOWER_LIMIT
                ? " That is to be expected, since the Allan time is only a lower limit."
                : " The plan errs on the safe side.";
    }

    private static String comparison(Noise noise) {
        double off = noise.measured() / noise.predicted() - 1;
        String error = " (± " + percent(Math.max(0.01, noise.error() / noise.predicted())) + ")";
        return Math.abs(off) < 0.005
                ? "the predicted noise" + error
                : percent(Math.abs(off)) + (off > 0 ? " more" : " less") + " noise than predicted" + error;
    }

    private static String percent(double fraction) {
        return Math.round(100 * fraction) + " %";
    }
}
