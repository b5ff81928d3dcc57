package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.answer;
import static org.allanplanner.app.report.PlanWords.time;
import static org.allanplanner.engine.internal.Words.count;

import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.MapPlan;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.units.Quantity;

/** A plan's noise model and a map's pattern in words. */
public final class TimingWords {
    /** What the rms of a map stands for, and what it takes. */
    public static final String MAP_NOTE = "The rms is that of one point, before any gridding. It needs a reference"
            + " before and after each scan, interpolated in time.";

    /** Two phases can be told apart on the chart beyond this factor. */
    private static final double VISIBLY = 1.15;

    private TimingWords() {}

    /** The name of the plan's noise model. */
    public static String model(Plan plan) {
        if (plan.noiseModel() == NoiseModel.PAPER) {
            return "the paper's single law" + (plan.map().isPresent() ? "" : " (Eq. 26)");
        }
        return "whole " + cycles(plan) + (plan.isOnCurve() ? ", on the measured curve" : ", with a single law");
    }

    /** One line on what the other model would give, unless the plan is by Eq. 26 and has no curve to set beside it. */
    public static Optional<String> otherModel(Plan plan) {
        boolean byPaper = plan.noiseModel() == NoiseModel.PAPER;
        if (byPaper && plan.request().stability().terms().isEmpty()) {
            return Optional.empty();
        }
        String subject = byPaper ? "The measured curve" : "The paper's formula";
        return Optional.of(plan.otherModel()
                .map(other -> subject + " would give " + answer(plan, other) + at(plan, other.phaseLength()) + ".")
                .orElse(subject + " gives no figure here, since it lacks a bandwidth or a channel spacing."));
    }

    /** Why the phase to observe is not within 1 % of the best, where it is the schedule that moved it. */
    public static Optional<String> fitted(Plan plan) {
        Interval good = plan.withinOnePercent();
        double phase = PlanSentence.phase(plan);
        boolean moved = plan.phaseIs() == Plan.PhaseIs.BEST && (phase < good.low() || phase > good.high());
        return moved
                ? Optional.of("The plan is off the best timing so that it comes out in whole " + cycles(plan)
                        + (plan.schedule()
                                        .filter(schedule ->
                                                schedule.dumpsPerPhase().isPresent())
                                        .isPresent()
                                ? " and dumps."
                                : "."))
                : Optional.empty();
    }

    /** Why the best phase lies to the left of the lowest point of a measured curve, where that can be seen. */
    public static Optional<String> heldShort(Plan plan, Curve curve) {
        double[] noise = curve.lines().get(0).y();
        int lowest = IntStream.range(0, noise.length)
                .reduce((one, other) -> noise[other] < noise[one] ? other : one)
                .orElseThrow();
        return plan.isOnCurve()
                        && plan.phaseIs() == Plan.PhaseIs.BEST
                        && curve.x()[lowest] > VISIBLY * plan.phaseLength()
                ? Optional.of(
                        "The best timing favours what the run measured well, so it lies short of the curve's lowest point.")
                : Optional.empty();
    }

    /** The answer by each half of the stability run, if they disagree. */
    public static Optional<String> halves(Plan plan) {
        return plan.halves().isEmpty()
                ? Optional.empty()
                : Optional.of("The receiver was not steady: its run gives " + halfValues(plan) + ".");
    }

    /** The range that the errors of the stability give the answer, if it has any. */
    public static Optional<String> band(Plan plan) {
        return bandValues(plan).map(range -> "The uncertainty of the stability gives " + range + " (68 %).");
    }

    static Optional<String> bandValues(Plan plan) {
        return plan.uncertaintyLow()
                .map(low -> PlanWords.asScheduled(plan, low) + " to "
                        + PlanWords.asScheduled(plan, plan.uncertaintyHigh().orElseThrow()));
    }

    /** The rows of a map, how they are cut into scans, and the scan speed, if the map has rows. */
    public static Optional<String> pattern(Plan plan) {
        return plan.map()
                .filter(map -> map.rows().isPresent())
                .map(map -> "The map has " + rows(map) + ". Scan " + scan(map) + " between references"
                        + speed(plan).map(speed -> ", at " + speed).orElse("") + ".");
    }

    static String halfValues(Plan plan) {
        return answer(plan, plan.halves().get(0)) + " by the first half, and "
                + answer(plan, plan.halves().get(1)) + " by the second";
    }

    /** The rows of a map that has some. */
    static String rows(MapPlan map) {
        return count(map.rows().orElseThrow(), "row") + " of "
                + count(map.pointsPerRow().orElseThrow(), "point")
                + (map.spacing().isPresent()
                        ? ", " + Quantity.SKY_ANGLE.format(map.spacing().getAsDouble()) + " apart"
                        : "");
    }

    /** One scan of a map in rows. */
    static String scan(MapPlan map) {
        int parts = map.scansPerRow().orElseThrow();
        return parts == 1 ? count(map.rowsPerScan().orElseThrow(), "row") : "1/" + parts + " of a row";
    }

    /** The speed to observe with. */
    static Optional<String> speed(Plan plan) {
        return plan.schedule()
                .map(Schedule::speed)
                .filter(speed -> speed.isPresent())
                .map(speed -> Quantity.SCAN_SPEED.format(speed.getAsDouble()));
    }

    /** The timing of another outcome, to follow its figure. */
    static String at(Plan plan, double phase) {
        return phase == 0
                ? " when switching fast"
                : " at " + time(phase) + (plan.map().isPresent() ? " a point" : " a phase");
    }

    private static String cycles(Plan plan) {
        return plan.map().isPresent() ? "coverages" : "cycles";
    }
}
