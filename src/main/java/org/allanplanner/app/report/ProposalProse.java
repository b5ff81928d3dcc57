package org.allanplanner.app.report;

import static org.allanplanner.app.report.PlanWords.kelvin;
import static org.allanplanner.app.report.PlanWords.time;
import static org.allanplanner.engine.internal.Words.count;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.units.Quantity;

/** The sentences of a technical justification. What all plans share is said once, and the rest is left to the tables. */
final class ProposalProse {
    /** More sources than this are named only in the table. */
    private static final int MOST_NAMED = 8;

    private final List<Plan> plans;
    private final OptionalDouble total;

    private ProposalProse(List<Plan> plans) {
        this.plans = plans;
        total = ObservingProposal.of(plans).totalTime();
    }

    static String of(List<Plan> plans) {
        ProposalProse prose = new ProposalProse(plans);
        List<String> sentences = new ArrayList<>();
        sentences.add(plans.size() == 1 ? prose.oneRequest() : prose.severalRequests());
        Stream.of(prose.sky(), prose.days(), prose.common(ProposalProse::timing), prose.costs(), prose.overheads())
                .flatMap(Optional::stream)
                .forEach(sentences::add);
        sentences.addAll(ProposalCaveats.of(plans));
        sentences.add("The estimate follows the Allan-variance method of Ossenkopf (2008, A&A 479, 915)"
                + (plans.stream().anyMatch(plan -> plan.map().isPresent())
                        ? ", extended to maps (see Ossenkopf 2009, A&A 495, 677)"
                        : "")
                + (plans.stream().allMatch(Plan::isOnCurve) ? ", applied to the receiver's measured curve" : "")
                + ", and was made with Allan Planner (version " + Version.current()
                + ") from the inputs in the table.");
        return String.join(" ", sentences);
    }

    private String oneRequest() {
        Plan plan = plans.get(0);
        String name = plan.request()
                .name()
                .filter(text -> !text.isBlank())
                .map(PlanWords::printable)
                .orElse("");
        String what = (name.isEmpty() ? "" : name + ": ") + observation(plan) + line();
        return (total.isPresent() ? "We need " + time(total.getAsDouble()) + " for " : "We plan ") + what
                + depth(plan).map(words -> " to reach " + words).orElse("") + ".";
    }

    private String severalRequests() {
        List<String> names = ProposalTable.names(plans);
        List<String> shares = IntStream.range(0, plans.size())
                .mapToObj(index -> names.get(index)
                        + (total.isEmpty()
                                ? ""
                                : " ("
                                        + PlanWords.inUnitOf(
                                                total.getAsDouble(),
                                                plans.get(index)
                                                        .telescope()
                                                        .time()
                                                        .orElseThrow())
                                        + ")"))
                .toList();
        String noun = ProposalTable.hasSources(plans) ? "source" : "observation";
        String what = plans.size() > MOST_NAMED
                ? "the " + count(plans.size(), noun) + " in the table"
                : count(plans.size(), noun) + ": " + PlanWords.list(shares);
        String opening =
                total.isPresent() ? "We need " + time(total.getAsDouble()) + " in all for " + what : "We plan " + what;
        String each = common(plan -> Optional.of(observation(plan)))
                .or(() -> common(plan -> Optional.of(mode(plan))))
                .map(words -> "For each we plan " + words)
                .orElse("Each is observed in its own mode");
        return opening + ". " + each + line()
                + common(ProposalProse::depth)
                        .map(words -> " to reach " + words)
                        .orElse(
                                total.isPresent() && all(Plan::rms)
                                        ? ", to the rms in the table"
                                                + common(ProposalProse::channels)
                                                        .map(words -> "," + words)
                                                        .orElse("")
                                        : "")
                + "." + mapRms();
    }

    /** Where the plans share their depth, its words have said this already. */
    private String mapRms() {
        boolean unsaid = common(ProposalProse::depth).isEmpty()
                && plans.stream()
                        .anyMatch(plan -> plan.map().isPresent() && plan.rms().isPresent());
        return unsaid ? " A map's rms is that of its worst point, before any gridding." : "";
    }

    private String line() {
        return range(plan -> ProposalTable.input(plan, PlanFields.FREQUENCY), PlanWords::frequency)
                .map(words -> " at " + words)
                .orElse("");
    }

    private static String observation(Plan plan) {
        return mode(plan)
                + plan.map().map(map -> " of " + mapSize(plan, map.points())).orElse("");
    }

    private static String mode(Plan plan) {
        return (plan.request().mode() == Mode.ON_THE_FLY ? "an " : "a ") + PlanWords.mode(plan);
    }

    private static String mapSize(Plan plan, int points) {
        var map = plan.request().toJson().path("map");
        if (!map.has("width_arcsec")) {
            return count(points, "point");
        }
        double width = map.path("width_arcsec").asDouble();
        return PlanWords.skyAngle(width) + " × "
                + PlanWords.skyAngle(map.path("height_arcsec").asDouble(width)) + " (" + count(points, "point") + ")";
    }

    private static Optional<String> depth(Plan plan) {
        if (plan.rms().isEmpty()) {
            return Optional.empty();
        }
        double rms = PlanSentence.rms(plan).orElseThrow();
        OptionalDouble factor = plan.telescope().janskyPerKelvin();
        return Optional.of("an rms of " + kelvin(rms) + " (" + plan.temperatureScale()
                + (factor.isPresent() ? "; " + Quantity.FLUX.format(rms * factor.getAsDouble()) : "") + ")"
                + channels(plan).orElse("")
                + (plan.map().isPresent() ? " at the worst point, before any gridding" : ""));
    }

    private static Optional<String> channels(Plan plan) {
        return plan.resolution().isPresent() ? Optional.of(" in " + resolution(plan) + " channels") : Optional.empty();
    }

    private static String resolution(Plan plan) {
        return plan.velocityResolution().isPresent()
                ? Quantity.VELOCITY.format(plan.velocityResolution().getAsDouble())
                : PlanWords.hertz(plan.resolution().orElseThrow());
    }

    private Optional<String> sky() {
        String weather = range(plan -> plan.telescope().waterVapour(), Quantity.WATER_COLUMN::format)
                .map(water -> "With " + water + " of water vapour the")
                .or(() -> range(plan -> plan.telescope().zenithOpacity(), PlanWords::number)
                        .map(opacity -> "With a zenith opacity of " + opacity + " the"))
                .orElse("The");
        return range(Plan::systemTemperature, PlanWords::kelvin)
                .map(temperature -> weather + " single-sideband system temperature is " + temperature + ".");
    }

    /** Sources may be up together or in turn, so their days cannot be added. */
    private Optional<String> days() {
        if (plans.size() > 1 || !all(plan -> plan.telescope().days())) {
            return Optional.empty();
        }
        var telescope = plans.get(0).telescope();
        return Optional.of("The source is above "
                + PlanWords.degrees(telescope.lowestElevation().orElseThrow()) + " for "
                + PlanWords.number(telescope.hoursPerDay().orElseThrow()) + " h a day, so this takes "
                + count(PlanWords.wholeDays(telescope.days().orElseThrow()), "day") + ".");
    }

    private static Optional<String> timing(Plan plan) {
        return plan.schedule().map(schedule -> {
            String cycles = schedule.cycles().isEmpty() ? "" : ", in " + cycles(plan, schedule);
            if (plan.map().isPresent()) {
                return "We integrate " + time(PlanSentence.phase(plan)) + " per point"
                        + TimingWords.speed(plan)
                                .map(speed -> ", scanning at " + speed)
                                .orElse("") + ", and "
                        + time(schedule.referenceTime().orElseThrow()) + " on the reference after each "
                        + count(plan.map().get().pointsPerReference(), "point") + cycles + ".";
            }
            return "We integrate " + time(PlanSentence.phase(plan)) + " per phase"
                    + (schedule.outerPhaseLength().isPresent()
                            ? " and move the telescope every "
                                    + time(2 * schedule.outerPhaseLength().getAsDouble())
                            : "")
                    + cycles + ".";
        });
    }

    private static String cycles(Plan plan, Schedule schedule) {
        return count(
                schedule.cycles().orElseThrow(),
                plan.map().isPresent() ? "coverage" : "reference–source–source–reference cycle");
    }

    private Optional<String> costs() {
        return range(plan -> OptionalDouble.of(PlanWords.scheduledNoise(plan)), PlanWords::number)
                .filter(factor -> !factor.equals("1"))
                .map(factor -> "We allow for dead time and receiver drift, which make the noise " + factor
                        + " times that of an ideal instrument.");
    }

    private Optional<String> overheads() {
        if (total.isEmpty()) {
            return Optional.empty();
        }
        List<Plan> without =
                plans.stream().filter(plan -> plan.telescope().overheads() == 0).toList();
        if (without.size() == plans.size()) {
            return Optional.of("No overhead for calibration, pointing or tuning is included.");
        }
        double overheads =
                plans.stream().mapToDouble(plan -> plan.telescope().overheads()).sum();
        return Optional.of("The time includes " + time(overheads) + " of overheads"
                + (without.isEmpty() ? "" : ", but none for " + namesOf(plans, without)) + ".");
    }

    static String namesOf(List<Plan> plans, List<Plan> some) {
        List<String> names = ProposalTable.names(plans);
        return some.size() > MOST_NAMED
                ? some.size() + " of the " + plans.size()
                : PlanWords.list(some.stream()
                        .map(plan -> names.get(plans.indexOf(plan)))
                        .toList());
    }

    private boolean all(Function<Plan, OptionalDouble> figure) {
        return plans.stream().map(figure).allMatch(OptionalDouble::isPresent);
    }

    /** The words, if they are the same for every plan. */
    private Optional<String> common(Function<Plan, Optional<String>> words) {
        List<Optional<String>> distinct = plans.stream().map(words).distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : Optional.empty();
    }

    /** A figure that every plan has: its one value, or its least and its most. */
    private Optional<String> range(Function<Plan, OptionalDouble> figure, DoubleFunction<String> words) {
        if (!all(figure)) {
            return Optional.empty();
        }
        DoubleSummaryStatistics values = plans.stream()
                .mapToDouble(plan -> figure.apply(plan).orElseThrow())
                .summaryStatistics();
        String least = words.apply(values.getMin());
        String most = words.apply(values.getMax());
        return Optional.of(least.equals(most) ? least : least + " to " + most);
    }
}
