package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.count;
import static org.allanplanner.app.report.PlanWords.kelvin;
import static org.allanplanner.app.report.PlanWords.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.allanplanner.engine.planning.MapPlan;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.OuterLoop;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;

/** The answer to a plan in two or three sentences. It holds no text of the user's. */
public final class PlanSentence {
    private static final MathContext TWO_DIGITS = new MathContext(2);

    private PlanSentence() {}

    /** The answer, with its main figures between {@code **} marks. */
    public static String of(Plan plan) {
        String timing = plan.map().map(map -> scans(plan, map)).orElseGet(() -> phases(plan));
        return timing + plan.outerLoop().map(loop -> outerLoop(plan, loop)).orElse("") + " " + noise(plan);
    }

    /** The answer without marks. */
    public static String plain(Plan plan) {
        return of(plan).replace("**", "");
    }

    private static String phases(Plan plan) {
        if (plan.phaseIs() == Plan.PhaseIs.AS_FAST_AS_POSSIBLE) {
            return "Switch **as fast as the hardware allows**: with no dead time, shorter phases cost nothing.";
        }
        double phase = shownPhase(plan);
        String stay = time(2 * phase);
        return "Integrate **" + time(phase) + "** per phase" + reason(plan) + ": stay " + stay
                + (plan.request().mode() == Mode.FREQUENCY_SWITCH
                        ? " at one frequency, then " + stay + " at the other."
                        : " on source, then " + stay + " on reference.");
    }

    private static String scans(Plan plan, MapPlan map) {
        String points = count(map.pointsPerReference(), "point");
        if (plan.phaseIs() == Plan.PhaseIs.AS_FAST_AS_POSSIBLE) {
            return "Scan **as fast as the hardware allows**, with a reference after each " + points + ".";
        }
        // A map has few coverages, so the times to observe are those that make them whole.
        double phase = plan.schedule().map(Schedule::phaseLength).orElse(plan.phaseLength());
        double reference = plan.schedule()
                .map(Schedule::referenceTime)
                .orElse(OptionalDouble.empty())
                .orElse(map.referenceTime());
        long coverages = plan.schedule()
                .map(Schedule::cycles)
                .orElse(OptionalLong.empty())
                .orElse(0);
        return "Integrate **" + time(phase) + "** per point" + reason(plan) + ", and **" + time(reference)
                + "** on the reference after each **" + points + "**"
                + (coverages == 0 ? "." : "; cover the map " + (coverages == 1 ? "once." : coverages + " times."));
    }

    private static String outerLoop(Plan plan, OuterLoop loop) {
        String move = plan.request().mode() == Mode.DUAL_BEAM_SWITCH
                ? " Nod to the other beam"
                : " Move between source and reference position";
        double phase = plan.schedule()
                .map(schedule -> schedule.outerPhaseLength().orElseThrow())
                .orElse(loop.phaseLength());
        return phase == 0 ? move + " as often as you can." : move + " every **" + time(2 * phase) + "**.";
    }

    private static String noise(Plan plan) {
        String penalty = PlanWords.aboveIdeal(plan.noiseVsIdeal());
        if (plan.rms().isEmpty()) {
            return "The noise is **" + penalty.replaceFirst("( above| times|$)", "**$1") + ".";
        }
        String rms = kelvin(plan.rms().getAsDouble());
        String total = time(plan.totalTime().orElseThrow());
        String scale = " (" + plan.temperatureScale() + ")" + (plan.map().isPresent() ? " at the worst point" : "");
        Optional<Schedule> only = PlanWords.onlyCycle(plan);
        if (only.isPresent()) {
            return "One " + (plan.map().isPresent() ? "coverage" : "cycle") + " takes **"
                    + time(only.get().totalTime().orElseThrow()) + "** and reaches **"
                    + kelvin(only.get().rms().orElseThrow()) + "**" + scale + ", "
                    + PlanWords.aboveIdeal(only.get().noiseVsIdeal()) + ".";
        }
        String sentence = plan.request().targetRms().isPresent()
                ? "To reach " + rms + scale + " you need **" + total + "**; the noise is " + penalty + "."
                : "In " + total + " you reach **" + rms + "**" + scale + ", " + penalty + ".";
        return sentence
                + PlanWords.costlySchedule(plan)
                        .map(schedule -> whole(plan, schedule))
                        .orElse("");
    }

    private static String whole(Plan plan, Schedule schedule) {
        return " In whole " + (plan.map().isPresent() ? "coverages" : "cycles") + " it is **"
                + kelvin(schedule.rms().orElseThrow()) + "** in **"
                + time(schedule.totalTime().orElseThrow()) + "**.";
    }

    private static String reason(Plan plan) {
        return switch (plan.phaseIs()) {
            case SHORTEST_ALLOWED -> ", the shortest allowed";
            case LONGEST_ALLOWED -> ", the longest allowed";
            default -> "";
        };
    }

    /** The optimum is flat, so two digits of it will do; but whole dumps and given values stand as they are. */
    private static double shownPhase(Plan plan) {
        double phase = plan.schedule().map(Schedule::phaseLength).orElse(plan.phaseLength());
        return plan.phaseIs() == Plan.PhaseIs.BEST && phase == plan.phaseLength()
                ? BigDecimal.valueOf(phase).round(TWO_DIGITS).doubleValue()
                : phase;
    }
}
