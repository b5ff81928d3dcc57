package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.internal.BinnedCurve;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.RunHalves;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.units.Quantity;

/** What the run behind a stability says about one loop of a plan. */
final class RunWarnings {
    /** A detector's filter has settled after this many time constants. */
    private static final double SETTLED = 3;
    /** A periodic disturbance is worth a warning once it raises the rms by this factor. */
    private static final double NOTICEABLE = 1.1;

    private final Solution solution;
    private final PlannedLoop loop;
    private final List<Warning> warnings = new ArrayList<>();

    private RunWarnings(Solution solution, PlannedLoop loop) {
        this.solution = solution;
        this.loop = loop;
    }

    /** The run's caveats come last, less those that the plan has put more exactly. */
    static List<Warning> of(Solution solution, PlannedLoop loop) {
        RunWarnings found = new RunWarnings(solution, loop);
        found.checkHalves();
        found.checkReadOut();
        MeasuredTerms.of(loop.stability()).ifPresent(found::checkFilter);
        BinnedCurve curve = loop.receiver().curve();
        if (curve != null) {
            found.checkBinning(curve);
            found.checkSpan(curve);
            found.checkBeat();
        }
        Set<String> said = new HashSet<>();
        found.warnings.forEach(warning -> said.add(warning.code()));
        String opening = loop.kind().isEmpty() ? "" : "For the differential stability: ";
        loop.stability().caveats().stream()
                .filter(caveat -> !said.contains(caveat.code()))
                .forEach(caveat -> found.add(caveat.code(), opening + caveat.message()));
        return found.warnings;
    }

    private void checkHalves() {
        RunHalves.Comparison halves = loop.unsteadyHalves();
        if (halves != null) {
            Outcome planned = solution.outcome(solution.variance().noiseVsIdeal());
            Quantity kind = planned.rms().isPresent() ? Quantity.TEMPERATURE : Quantity.NUMBER;
            double value = planned.rms().orElse(1);
            add(
                    "not_steady",
                    "The receiver was not steady in the " + loop.kind() + "stability run. At a lag of "
                            + time(loop.timing().span()) + " its first half gives "
                            + kind.format(value * halves.first()) + " and its second "
                            + kind.format(value * halves.second())
                            + (planned.rms().isPresent() ? "" : " times the planned rms")
                            + ", so the plan may not come true. Measure it again once it has settled.");
        }
    }

    /** The outer loop takes only its drift from the differential stability, and that loses nothing. */
    private void checkReadOut() {
        double share = loop.stability().dutyCycle().orElse(1);
        if (share < 1 && loop.kind().isEmpty()) {
            add(
                    "read_out_loss",
                    "The backend integrated for " + number(100 * share)
                            + " % of the time in the stability run. The plan"
                            + " allows for the same loss, which makes the radiometric noise "
                            + number(1 / Math.sqrt(share))
                            + " times as high. If the observation loses nothing, give `stability.duty_cycle=1`.");
        }
    }

    private void checkFilter(MeasuredTerms terms) {
        double settled = SETTLED * terms.filterTime();
        double deadTime = loop.kind().isEmpty() ? solution.inputs().switching().deadTime() : settled;
        if (Math.min(loop.timing().phase(), deadTime) < settled) {
            boolean phase = loop.timing().phase() < settled;
            add(
                    "low_pass_filter",
                    "The " + (!phase ? "dead time is" : deadTime < settled ? "phase and the dead time are" : "phase is")
                            + " shorter than the " + time(settled) + " that the detector's filter takes to settle, so"
                            + " source and reference mix and the signal comes out too weak. Make both at least that long.");
        }
    }

    private void checkBinning(BinnedCurve curve) {
        if (curve.extrapolated()) {
            add(
                    "binning_extrapolated",
                    "The " + loop.kind() + "stability was measured for up to "
                            + MeasuredTerms.of(loop.stability()).orElseThrow().widestBin() + " channels. For "
                            + solution.inputs().resolution().channels() + " the plan assumes that further binning"
                            + " leaves the drift as it is. A run with more channels would settle it.");
        }
    }

    private void checkSpan(BinnedCurve curve) {
        double limit = AveragedStability.WELL_MEASURED * curve.runLength();
        if (loop.timing().span() > limit) {
            add(
                    "unmeasured_lags",
                    "The plan relies on the " + loop.kind() + "drift at a lag of "
                            + time(loop.timing().span())
                            + ", but a run of " + time(curve.runLength()) + " measures it well only up to "
                            + time(limit)
                            + ". Record a run of at least "
                            + time(loop.timing().span() / AveragedStability.WELL_MEASURED)
                            + " to be sure.");
        }
    }

    private void checkBeat() {
        AveragedStability receiver = loop.receiver();
        double period = receiver.cycleDrift().period();
        Timing timing = loop.timing();
        if (period == 0) {
            return;
        }
        List<String> periods =
                receiver.cycleDrift().periods().mapToObj(RunWarnings::time).toList();
        add(
                "periodic_disturbance",
                "The " + loop.kind() + "stability run has a disturbance with "
                        + (periods.size() > 1 ? "periods" : "a period") + " of " + String.join(" and ", periods)
                        + ". The plan"
                        + " allows for it at this timing, so keep to the schedule's times and dead time: a cycle of whole"
                        + " periods can be far noisier.");
        // A disturbance that averages down is no louder in many cycles than in one.
        double added = timing.variance(receiver).total()
                - timing.variance(receiver.smooth()).total();
        double once = timing.exactVariance(receiver, 1).total()
                - timing.exactVariance(receiver.smooth(), 1).total();
        double total = timing.variance(receiver).total();
        double ratio = Math.sqrt(total / (total - added + once));
        if (ratio > NOTICEABLE && timing.cycleTime() > period / 2) {
            add(
                    "cycle_beats",
                    "A cycle of " + time(timing.cycleTime()) + " may last a whole number of the "
                            + String.join(" or ", periods)
                            + " periods of the receiver's disturbance, which then does not average down. The plan"
                            + " allows " + number(ratio)
                            + " times the rms for that. Another phase length may avoid it.");
        }
    }

    private void add(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    private static String time(double seconds) {
        return Quantity.TIME.format(seconds);
    }

    private static String number(double value) {
        return Quantity.NUMBER.format(value);
    }
}
