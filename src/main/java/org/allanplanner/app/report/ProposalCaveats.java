package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.planning.Outcome;
import org.allanplanner.engine.planning.Plan;

/** What limits the trust in a proposal's figures, as a referee should read it: the fault, without our advice. */
final class ProposalCaveats {
    private static final Map<String, String> BY_CODE = Map.ofEntries(
            Map.entry("binning_extrapolated", "The stability at this resolution is extrapolated."),
            Map.entry(
                    "measured_on_load",
                    "The stability was measured on a load, and leaves out the drift of the atmosphere."),
            Map.entry("unmeasured_lags", "The drift is extrapolated beyond the time scales that were measured."),
            Map.entry("allan_time_upper_limit", "The Allan time is only an upper limit, so the noise may be higher."),
            Map.entry("allan_time_lower_limit", "The Allan time is only a lower limit."),
            Map.entry("drift_dominates", "Drift exceeds the radiometric noise."),
            Map.entry("turn_time_assumed", "The turns between the rows of the map are left out."),
            Map.entry("read_out_loss", "The time allows for what the spectrometer loses in reading out."),
            Map.entry(Caveat.TERMS_DROPPED, "The stability was edited after it was measured."),
            Map.entry("ozone_left_out", "The opacity follows ITU-R P.676-13, which leaves out ozone."),
            Map.entry("opacity_uncertain", "Above 600 GHz, models of the atmosphere differ by up to a third."),
            Map.entry("sky_nearly_opaque", "The sky is nearly opaque, so the time depends steeply on the weather."));

    private ProposalCaveats() {}

    /** Each sentence once. One that does not hold for all plans names those that it holds for. */
    static List<String> of(List<Plan> plans) {
        Map<String, List<Plan>> holders = new LinkedHashMap<>();
        for (Plan plan : plans) {
            plan.warnings().stream()
                    .flatMap(warning -> sentence(plan, warning).stream())
                    .distinct()
                    .forEach(sentence -> holders.computeIfAbsent(sentence, key -> new ArrayList<>())
                            .add(plan));
        }
        List<String> sentences = new ArrayList<>(plans.size() == 1 ? margins(plans.get(0)) : margins(plans));
        holders.forEach((sentence, some) -> sentences.add(
                some.size() == plans.size()
                        ? sentence
                        : sentence.replaceFirst("\\.$", "") + " (" + ProposalProse.namesOf(plans, some) + ")."));
        return sentences;
    }

    private static Optional<String> sentence(Plan plan, Warning warning) {
        if (warning.code().equals("example_values")) {
            String example = plan.request().toJson().path("example").asText();
            return Optional.of(
                    switch (example) {
                        case "dead_time" -> "The dead time is that of another observing mode.";
                        case "profile" ->
                            "These figures rest on an example profile, not on measurements of the receiver to be used.";
                        default -> "These figures rest on inputs that are left from the planner's worked example.";
                    });
        }
        boolean ofRun = Caveat.of(warning.code()).isPresent()
                || plan.request().stability().caveats().stream()
                        .anyMatch(caveat -> caveat.code().equals(warning.code()));
        return Optional.ofNullable(BY_CODE.get(warning.code()))
                .or(() -> ofRun ? Optional.of(firstSentence(warning)) : Optional.empty());
    }

    private static String firstSentence(Warning warning) {
        String message = PlanWords.printable(Vocabulary.LABELS.translate(warning));
        return message.split("(?<=\\.) (?=\\p{Lu})", 2)[0];
    }

    private static List<String> margins(Plan plan) {
        String own = PlanWords.answer(
                plan,
                PlanWords.scheduledNoise(plan),
                plan.telescope().rms(),
                plan.telescope().time());
        Optional<String> shared = Optional.of(plan)
                .filter(ProposalCaveats::sharesMuchDrift)
                .map(same -> "With the drift that successive cycles share, the figure rises to "
                        + PlanWords.asScheduled(plan, plan.exact()) + ".");
        Optional<String> worst = plan.worstCase()
                .map(outcome -> PlanWords.asScheduled(plan, outcome))
                .filter(answer -> !answer.equals(own))
                .map(answer -> "As the stability is not fully measured, the worst case is " + answer + ".");
        return Stream.of(shared, TimingWords.band(plan), TimingWords.halves(plan), worst)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Several plans share a receiver, so their errors go the same way, and their times add. */
    private static List<String> margins(List<Plan> plans) {
        if (plans.stream().anyMatch(plan -> plan.totalTime().isEmpty())) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        if (plans.stream().anyMatch(ProposalCaveats::sharesMuchDrift)) {
            sentences.add("With the drift that successive cycles share, the time rises to "
                    + total(plans, plan -> Optional.of(plan.exact())) + ".");
        }
        if (plans.stream().anyMatch(plan -> plan.uncertaintyLow().isPresent())) {
            sentences.add("The uncertainty of the stability gives " + total(plans, Plan::uncertaintyLow) + " to "
                    + total(plans, Plan::uncertaintyHigh) + " for the same rms (68 %).");
        }
        String worst = total(plans, Plan::worstCase);
        if (!worst.equals(total(plans, plan -> Optional.empty()))) {
            sentences.add("As the stability is not fully measured, the worst case is " + worst + ".");
        }
        return sentences;
    }

    /** The sum of the schedules, each changed by as much as this outcome changes its plan. */
    private static String total(List<Plan> plans, Function<Plan, Optional<Outcome>> outcome) {
        return PlanWords.time(plans.stream()
                .mapToDouble(plan -> outcome.apply(plan)
                        .map(other -> PlanWords.scheduledTime(plan, other))
                        .orElse(plan.telescope().time().orElseThrow()))
                .sum());
    }

    private static boolean sharesMuchDrift(Plan plan) {
        return plan.warnings().stream().anyMatch(warning -> warning.code().equals("exact_noise_higher"));
    }
}
