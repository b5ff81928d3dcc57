package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.count;
import static org.allanplanner.app.report.PlanWords.kelvin;
import static org.allanplanner.app.report.PlanWords.time;

import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.units.Quantity;

/** A paragraph for the technical justification of a proposal, with every input, the method's source and the link. */
public final class Proposal {
    static final String CITATION = "Ossenkopf 2008, A&A 479, 915";

    /** Warnings that limit how far the figures can be trusted, as a referee should read them. */
    private static final Map<String, String> CAVEATS = Map.of(
            "binning_extrapolated", "The stability at this resolution is extrapolated from that of one channel.",
            "measured_on_load", "The stability was measured on a load, and leaves out the drift of the atmosphere.",
            "unmeasured_lags", "The drift is extrapolated beyond the time scales that were measured.",
            "allan_time_upper_limit", "The Allan time is only an upper limit, so the noise may be higher.",
            "drift_dominates", "Drift exceeds the radiometric noise.");

    private Proposal() {}

    /** The paragraph as plain text. The link may be empty. */
    public static String text(Plan plan, String link) {
        return body(plan) + (link.isEmpty() ? "" : " The calculation can be repeated at " + link) + "\n";
    }

    /** The paragraph as LaTeX in ASCII, as far as the user's own text allows. The link needs url or hyperref. */
    public static String latex(Plan plan, String link) {
        String paragraph = Latex.escape(body(plan));
        return link.isEmpty()
                ? paragraph + "\n"
                : "% Needs \\usepackage{url} or hyperref.\n" + paragraph + " The calculation can be repeated at "
                        + Latex.url(link) + ".\n";
    }

    private static String body(Plan plan) {
        StringJoiner text = new StringJoiner(" ");
        text.add(request(plan));
        text.add(plan.schedule()
                .map(schedule -> timing(plan, schedule) + totals(plan, schedule))
                .orElse("With no dead time we switch as fast as the hardware allows."));
        text.add("With dead time and instrumental drift, the noise is "
                + PlanWords.onlyCycle(plan)
                        .map(schedule -> PlanWords.aboveIdeal(schedule.noiseVsIdeal()) + ".")
                        .orElse(PlanWords.aboveIdeal(plan.noiseVsIdeal()) + "; drift makes up "
                                + PlanWords.percent(plan.noiseSplit().drift()) + " of the variance."));
        if (plan.warnings().stream().anyMatch(warning -> warning.code().equals("exact_noise_higher"))) {
            text.add("With the drift that successive cycles share, the figure rises to "
                    + PlanWords.answer(plan, plan.exact()) + ".");
        }
        plan.uncertaintyLow()
                .ifPresent(low -> text.add("The uncertainty of the stability gives " + PlanWords.answer(plan, low)
                        + " to " + PlanWords.answer(plan, plan.uncertaintyHigh().orElseThrow()) + " (68 %)."));
        plan.worstCase()
                .filter(worst -> !PlanWords.answer(plan, worst)
                        .equals(PlanWords.answer(plan, plan.noiseVsIdeal(), plan.rms(), plan.totalTime())))
                .ifPresent(worst -> text.add("As the stability is not fully measured, the worst case is "
                        + PlanWords.answer(plan, worst) + ", for α = "
                        + PlanWords.number(plan.worstCaseAlpha().orElseThrow()) + "."));
        plan.warnings().stream()
                .map(Warning::code)
                .distinct()
                .filter(CAVEATS::containsKey)
                .map(CAVEATS::get)
                .forEach(text::add);
        text.add("The estimate follows the Allan-variance method of Ossenkopf (2008, A&A 479, 915)"
                + (plan.map().isPresent() ? ", extended to maps (see Ossenkopf 2009, A&A 495, 677)" : "")
                + ", and was made with Allan Planner (version " + Version.current() + ") from these inputs: "
                + PlanInputs.of(plan).stream()
                        .map(input -> input.label() + " " + input.value())
                        .collect(Collectors.joining("; "))
                + ".");
        return text.toString();
    }

    private static String request(Plan plan) {
        String mode = (plan.request().mode() == Mode.ON_THE_FLY ? "an " : "a ")
                + PlanWords.mode(plan)
                + plan.map().map(map -> " of " + count(map.points(), "point")).orElse("");
        if (plan.rms().isEmpty()) {
            return "We will observe " + mode + ".";
        }
        String derived = plan.request().toJson().has("weather") ? ", worked out from the weather" : "";
        // A proposal must ask for what can be observed.
        Optional<Schedule> costly = PlanWords.costlySchedule(plan);
        return "We need "
                + time(costly.map(Schedule::totalTime).orElse(plan.totalTime()).orElseThrow()) + " for " + mode
                + " to reach an rms of "
                + kelvin(costly.map(Schedule::rms).orElse(plan.rms()).orElseThrow()) + " on the "
                + plan.temperatureScale() + " scale"
                + (plan.map().isPresent() ? " at its worst point" : "")
                + (plan.resolution().isPresent() ? ", at a resolution of " + resolution(plan) : "")
                + ", with a single-sideband system temperature of "
                + kelvin(plan.systemTemperature().orElseThrow())
                + " (T_A*" + derived + ").";
    }

    private static String resolution(Plan plan) {
        String width = PlanWords.hertz(plan.resolution().orElseThrow());
        String channels = count(plan.binning(), "channel");
        return plan.velocityResolution().isPresent()
                ? Quantity.VELOCITY.format(plan.velocityResolution().getAsDouble()) + " (" + width + ", " + channels
                        + ")"
                : width + " (" + channels + ")";
    }

    private static String timing(Plan plan, Schedule schedule) {
        if (plan.map().isPresent()) {
            return "We integrate " + time(schedule.phaseLength()) + " per point, and "
                    + time(schedule.referenceTime().orElseThrow()) + " on the reference after each "
                    + count(plan.map().get().pointsPerReference(), "point") + ".";
        }
        String stay = time(schedule.timePerPosition());
        String inner = "We integrate " + time(schedule.phaseLength())
                + " per phase in reference-source-source-reference cycles, and so stay " + stay
                + (plan.request().mode() == Mode.FREQUENCY_SWITCH ? " at each frequency" : " at each position");
        return schedule.outerPhaseLength().isPresent()
                ? inner + "; the telescope moves every "
                        + time(2 * schedule.outerPhaseLength().getAsDouble()) + "."
                : inner + ".";
    }

    private static String totals(Plan plan, Schedule schedule) {
        if (schedule.cycles().isEmpty()) {
            return "";
        }
        String cycle = plan.outerLoop().isPresent() ? "whole outer cycle" : "whole cycle";
        String cycles = count(schedule.cycles().getAsLong(), plan.map().isPresent() ? "coverage" : cycle);
        if (PlanWords.onlyCycle(plan).isPresent()) {
            return " The schedule has " + cycles + ".";
        }
        if (PlanWords.costlySchedule(plan).isPresent()) {
            return " The schedule has " + cycles + "; without that rounding, "
                    + time(plan.totalTime().orElseThrow()) + " would give "
                    + kelvin(plan.rms().getAsDouble()) + ".";
        }
        return " Rounded to " + cycles + ", the schedule takes "
                + time(schedule.totalTime().orElseThrow())
                + (schedule.rms().isPresent()
                        ? ", for an rms of " + kelvin(schedule.rms().getAsDouble())
                        : "") + ".";
    }
}
