package org.allanplanner.engine.planning;

import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.planning.internal.request.SwitchingSetUp;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.LogSearch;
import org.allanplanner.engine.planning.internal.timing.ObservingLength;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;
import org.jspecify.annotations.Nullable;

/** A request with its timing found in one noise model: what every figure and curve of a plan is worked out from. */
record Solution(
        CheckedRequest inputs,
        AveragedStability receiver,
        Radiometer radiometer,
        Timing timing,
        VarianceParts variance) {
    /** A range of phases ends at this many times the Allan time or the best phase, if the noise never rises enough. */
    private static final double WIDEST_RANGE = 1e9;

    private static final double PRECISION = 1e-6;
    private static final int MOST_SEARCHES = 4;
    /** A range of phases is walked in so many steps to the next beat, a quarter of a period on. */
    private static final int STEPS_TO_A_BEAT = 8;

    static Solution of(CheckedRequest inputs, NoiseModel model) {
        AveragedStability receiver =
                AveragedStability.of(inputs.resolution(), inputs.stability(), inputs.differential(), model);
        Radiometer radiometer = new Radiometer(inputs, receiver);
        Double time = model == NoiseModel.PAPER ? null : radiometer.observingTime(1);
        if (time != null && inputs.goal().targetRms() != null) {
            return toTarget(inputs, receiver, radiometer, time);
        }
        AveragedStability timed = time == null ? receiver : receiver.over(new ObservingLength(time, 0, true));
        Timing timing = Timing.best(inputs.switching(), timed);
        return new Solution(inputs, timed, radiometer, timing, timing.variance(timed));
    }

    /** The noise of whole cycles depends on their number, and that on the noise. So the two are found in turn. */
    private static Solution toTarget(
            CheckedRequest inputs, AveragedStability receiver, Radiometer radiometer, double idealTime) {
        SwitchingSetUp switching = inputs.switching();
        double assumed = 1.5 * idealTime;
        for (int search = 1; ; search++) {
            Timing timing = Timing.best(switching, receiver.over(new ObservingLength(assumed, idealTime, true)));
            DoubleUnaryOperator needed = time -> idealTime
                    * timing.variance(receiver.over(new ObservingLength(time, idealTime, true)))
                            .total();
            double time = LogSearch.rootNear(
                    tried -> Math.log(tried / needed.applyAsDouble(tried)), needed.applyAsDouble(assumed), 1e9, 1e-11);
            // Many cycles have much the same best timing whatever their number, unless they can beat.
            double allowed = Math.min(receiver.isPeriodic() ? 0.5 : 10, 0.05 * Math.max(1, time / timing.cycleTime()));
            if (Math.abs(Math.log(time / assumed)) < allowed || (search == MOST_SEARCHES && !Double.isNaN(time))) {
                AveragedStability timed = receiver.over(new ObservingLength(time, idealTime, true));
                return new Solution(inputs, timed, radiometer, timing, timing.variance(timed));
            }
            if (search == MOST_SEARCHES) {
                throw new InvalidInputException(
                        switching.phase() == null ? "target_rms_k" : "phase_length_s",
                        "The target rms may never be reached, since a cycle may last whole periods of the"
                                + " receiver's periodic disturbance, which then does not average down. "
                                + (switching.phase() == null
                                        ? "Allow shorter cycles, or ask for a higher rms."
                                        : "Leave out `phase_length_s`, or try another."));
            }
            assumed = Double.isNaN(time) ? 100 * assumed : time;
        }
    }

    /** The same request in another noise model, against this one's ideal instrument; null if that model cannot plan it. */
    @Nullable
    Outcome inModel(NoiseModel model) {
        SpectralResolution resolution = inputs.resolution();
        Stability differential = inputs.differential();
        if (model == NoiseModel.PAPER
                && !(resolution.canBin(inputs.stability())
                        && (differential == null || resolution.canBin(differential)))) {
            return null;
        }
        Solution other;
        try {
            other = of(inputs, model);
        } catch (InvalidInputException neverReached) {
            return null;
        }
        double own = receiver.bandwidth();
        double narrower = Double.isNaN(own) ? 1 : own / other.receiver.bandwidth();
        return Double.isNaN(narrower)
                ? null
                : outcome(other.timing.phase(), other.variance.noiseVsIdeal() * Math.sqrt(narrower));
    }

    Outcome outcome(Timing other) {
        return outcome(other.phase(), other.variance(receiver).noiseVsIdeal());
    }

    Outcome outcome(double noiseVsIdeal) {
        return outcome(timing.phase(), noiseVsIdeal);
    }

    private Outcome outcome(double phase, double noiseVsIdeal) {
        return radiometer.compared(phase, noiseVsIdeal, variance.noiseVsIdeal());
    }

    /** The allowed phases whose rms lies within this fraction of that of the best timing. */
    Interval tolerance(Timing best, double fraction) {
        double most = best.variance(receiver).total() * (1 + fraction) * (1 + fraction);
        DoubleUnaryOperator excess =
                phase -> best.withPhase(phase).variance(receiver).total() / most - 1;
        PhaseLimits limits = inputs.switching().limits();
        double longest = Math.min(limits.most(), WIDEST_RANGE * Math.max(best.phase(), receiver.allanTime()));
        if (best.phase() == 0) {
            double shortest = Math.min(longest, receiver.allanTime()) / (WIDEST_RANGE * WIDEST_RANGE);
            return new Interval(
                    0,
                    excess.applyAsDouble(shortest) > 0 ? 0 : LogSearch.crossing(excess, shortest, longest, PRECISION));
        }
        return new Interval(
                endOfRange(excess, best.phase(), Math.max(limits.least(), best.phase() / WIDEST_RANGE)),
                endOfRange(excess, best.phase(), longest));
    }

    /** A search in long steps would pass over a beat, so the way to the first is walked in short ones. */
    private double endOfRange(DoubleUnaryOperator excess, double best, double limit) {
        double step = Math.copySign(receiver.cycleDrift().period() / (4 * STEPS_TO_A_BEAT), limit - best);
        double inside = best;
        for (int i = 0; i < STEPS_TO_A_BEAT && step != 0 && Math.abs(step) < Math.abs(limit - inside); i++) {
            if (excess.applyAsDouble(inside + step) > 0) {
                return LogSearch.crossing(excess, inside, inside + step, PRECISION);
            }
            inside += step;
        }
        return LogSearch.crossing(excess, inside, limit, PRECISION);
    }
}
