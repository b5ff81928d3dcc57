package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.kelvin;
import static org.allanplanner.app.report.PlanWords.time;
import static org.allanplanner.engine.internal.Words.count;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.MapPlan;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.OuterLoop;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.units.Quantity;

/** The answer to a plan in two or three sentences. It holds no text of the user's. */
public final class PlanSentence {
    private static final MathContext TWO_DIGITS = new MathContext(2);
    private static final double SLIGHT_STRETCH = 0.03;

    /** The target over the rms reached, where the two count as the same. */
    private static final Interval JUST_MET = new Interval(0.999, 1.05);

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

    /** The phase length, or a map's time per point, that the answer names. */
    public static double phase(Plan plan) {
        return plan.map().isPresent()
                ? plan.schedule().map(Schedule::phaseLength).orElse(plan.phaseLength())
                : shownPhase(plan);
    }

    /** The rms that the answer names: that of the time to ask for, or the target where the schedule just meets it. */
    public static OptionalDouble rms(Plan plan) {
        OptionalDouble target = plan.request().targetRms();
        OptionalDouble reached = plan.telescope().rms();
        double ratio = target.orElse(0) / reached.orElse(1);
        return JUST_MET.low() < ratio && ratio < JUST_MET.high() ? target : reached;
    }

    /** The noise over that of an ideal instrument that the answer names. */
    public static double noiseVsIdeal(Plan plan) {
        return PlanWords.scheduledNoise(plan);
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
        double phase = phase(plan);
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
                + (coverages == 0
                        ? "."
                        : "; cover the map "
                                + (coverages == 1 ? "once." : coverages == 2 ? "twice." : coverages + " times."));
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

    /** The figures are those of the schedule, as in the paragraph and in a proposal's total. */
    private static String noise(Plan plan) {
        String penalty = PlanWords.aboveIdeal(PlanWords.scheduledNoise(plan));
        if (plan.rms().isEmpty()) {
            return "The noise is **" + penalty.replaceFirst("( above| times|$)", "**$1") + ".";
        }
        String rms = kelvin(rms(plan).orElseThrow());
        String total = time(plan.telescope().time().orElseThrow());
        String scale = " (" + plan.temperatureScale() + flux(plan) + ")"
                + (plan.map().isPresent() ? " at the worst point" : "");
        if (plan.warnings().stream().anyMatch(warning -> warning.code().equals("less_than_one_cycle"))) {
            return "One " + (plan.map().isPresent() ? "coverage" : "cycle") + " takes **" + total + "** and reaches **"
                    + rms + "**" + scale + ", " + penalty + ".";
        }
        return plan.request().targetRms().isPresent()
                ? "To reach " + rms + scale + " you need **" + total + "**; the noise is " + penalty + "."
                : "In " + total + " you reach **" + rms + "**" + scale + ", " + penalty + ".";
    }

    /** A target that was given in janskys is answered in them too. */
    private static String flux(Plan plan) {
        OptionalDouble factor = plan.telescope().janskyPerKelvin();
        return factor.isPresent() && plan.request().toJson().has("target_rms_jy")
                ? "; " + Quantity.FLUX.format(rms(plan).orElseThrow() * factor.getAsDouble())
                : "";
    }

    private static String reason(Plan plan) {
        return switch (plan.phaseIs()) {
            case SHORTEST_ALLOWED -> ", the shortest allowed";
            case LONGEST_ALLOWED -> ", the longest allowed";
            default -> "";
        };
    }

    /**
     * The optimum is flat, so two digits of it will do. But the schedule's phase stands as it is where that matters: in
     * whole dumps, on a curve, which may have beats, and where it had to stretch far.
     */
    private static double shownPhase(Plan plan) {
        double phase = plan.schedule().map(Schedule::phaseLength).orElse(plan.phaseLength());
        boolean inDumps = plan.schedule()
                .filter(schedule -> schedule.dumpsPerPhase().isPresent())
                .isPresent();
        if (inDumps || plan.isOnCurve() || Math.abs(phase / plan.phaseLength() - 1) > SLIGHT_STRETCH) {
            return phase;
        }
        return plan.phaseIs() == Plan.PhaseIs.BEST
                ? BigDecimal.valueOf(plan.phaseLength()).round(TWO_DIGITS).doubleValue()
                : plan.phaseLength();
    }
}
