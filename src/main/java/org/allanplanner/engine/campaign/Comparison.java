package org.allanplanner.engine.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.diagnosis.internal.WarningRanks;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Several runs side by side, ranked by what each costs in observing time. Immutable.
 *
 * <pre>{@code
 * Comparison tunings = Comparison.of(List.of(
 *         ComparedRun.of("a.csv", Analyser.analyse(a)).withLabel("74 GHz"),
 *         ComparedRun.of("b.csv", Analyser.analyse(b)).withLabel("80 GHz")));
 * ComparedRun worst = tunings.withDeadTime(5).worst().orElseThrow();
 * }</pre>
 */
public final class Comparison {
    private static final double USUAL_DEAD_TIME = 10;
    private static final double LONGEST_DEAD_TIME = 86_400;
    private static final double SAME_WIDTH = 1.01;

    private final List<ComparedRun> runs;
    private final Use use;
    private final double deadTime;
    private final String labelName;
    /** Planned when first asked for, so that a chain of settings plans once. */
    private volatile @Nullable Map<ComparedRun, ObservingCost> costs;

    private Comparison(List<ComparedRun> runs, Use use, double deadTime, String labelName) {
        this.runs = runs;
        this.use = use;
        this.deadTime = deadTime;
        this.labelName = labelName;
    }

    /**
     * Compares the result that the runs' options name. Failing that, it is the one that their requirement holds for, or
     * the spectroscopic one if every run has it. The dead time is 10 s.
     */
    public static Comparison of(List<ComparedRun> runs) {
        List<Analysis> analyses =
                runs.stream().flatMap(run -> run.analysis().stream()).toList();
        boolean lines = !analyses.isEmpty() && analyses.stream().allMatch(Comparison::isForLines);
        return new Comparison(List.copyOf(runs), lines ? Use.SPECTROSCOPIC : Use.TOTAL_POWER, USUAL_DEAD_TIME, "");
    }

    /**
     * Reads what {@link #toJson} writes, or an array of saved analyses. One that is damaged becomes a failed run.
     *
     * @throws InvalidInputException if the document is neither
     */
    public static Comparison fromJson(JsonNode document) {
        return ComparisonJson.read(document);
    }

    /** The runs with their analyses and costs. */
    public ObjectNode toJson() {
        return ComparisonJson.write(this);
    }

    /** Compares the spectroscopic results, or those of the total power. */
    public Comparison withUse(Use wanted) {
        return new Comparison(runs, wanted, deadTime, labelName);
    }

    /** The time in seconds that is lost in each switch, for the costs. */
    public Comparison withDeadTime(double seconds) {
        if (!(seconds >= 0 && seconds <= LONGEST_DEAD_TIME)) {
            throw new InvalidInputException(
                    "dead_time_s",
                    "dead_time_s is " + Quantity.TIME.format(seconds) + ", but it must be from 0 to 24 h.");
        }
        return new Comparison(runs, use, seconds, labelName);
    }

    /** What the labels state, such as "LO frequency". */
    public Comparison withLabelName(String name) {
        return new Comparison(runs, use, deadTime, name.strip());
    }

    /** All runs in the order given, failed ones included. */
    public List<ComparedRun> runs() {
        return runs;
    }

    /** Which results are compared. */
    public Use use() {
        return use;
    }

    /** In seconds. */
    public double deadTime() {
        return deadTime;
    }

    /** What the labels state, or nothing. */
    public String labelName() {
        return labelName;
    }

    /** The unit of the runs' numbers, which may be empty. There is none unless some have numbers, all in one unit. */
    public Optional<String> numberUnit() {
        List<String> units = runs.stream()
                .flatMap(run -> run.label().flatMap(LabelNumber::of).stream())
                .map(LabelNumber::unit)
                .distinct()
                .toList();
        return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
    }

    /** The result of a run that is compared, unless the run failed or lacks it. */
    public Optional<Analysis.Part> part(ComparedRun run) {
        return use == Use.TOTAL_POWER
                ? run.analysis().map(Analysis::totalPower)
                : run.analysis().filter(Analysis::hasSpectroscopic).map(Analysis::spectroscopic);
    }

    /** What one of the runs costs, if it has a stability. */
    public Optional<ObservingCost> cost(ComparedRun run) {
        return Optional.ofNullable(costs().get(run));
    }

    /** The runs that have a cost, from the cheapest to the dearest. */
    public List<ComparedRun> ranked() {
        return runs.stream()
                .filter(run -> cost(run).isPresent())
                .sorted(Comparator.comparingDouble(
                        run -> cost(run).orElseThrow().timeVsBest()))
                .toList();
    }

    /** The middle run by cost, or the dearer of the two middle ones. */
    public Optional<ComparedRun> median() {
        List<ComparedRun> ranked = ranked();
        return ranked.stream().skip(ranked.size() / 2).findFirst();
    }

    /** The run that costs most. */
    public Optional<ComparedRun> worst() {
        return ranked().stream().reduce((cheaper, dearer) -> dearer);
    }

    /** The worst verdict of any run, if there is a requirement. A run that failed, or has none, is not measurable. */
    public Optional<Compliance> verdict() {
        List<Optional<Compliance>> each = runs.stream()
                .map(run -> run.analysis().flatMap(Analysis::requirement).map(Requirement::verdict))
                .toList();
        return each.stream().allMatch(Optional::isEmpty)
                ? Optional.empty()
                : each.stream()
                        .map(verdict -> verdict.orElse(Compliance.NOT_MEASURABLE))
                        .max(Comparator.naturalOrder());
    }

    /** What makes the runs hard to compare. Each analysis has its own warnings. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        var widths = runs.stream()
                .flatMap(run -> part(run).stream())
                .filter(Analysis.Part::hasStability)
                .map(part -> part.stability().channelSpacing())
                .flatMapToDouble(OptionalDouble::stream)
                .summaryStatistics();
        if (widths.getMax() > SAME_WIDTH * widths.getMin()) {
            warnings.add(new Warning(
                    "channel_widths_differ",
                    "The channels of the runs are from " + Quantity.FREQUENCY.format(widths.getMin()) + " to "
                            + Quantity.FREQUENCY.format(widths.getMax())
                            + " apart, and a wider channel has less noise but a shorter Allan time. Bin the runs to one"
                            + " width before you rank them."));
        }
        long unranked = runs.stream()
                .filter(run -> run.analysis().isPresent() && cost(run).isEmpty())
                .count();
        if (unranked > 0) {
            warnings.add(new Warning(
                    "runs_not_ranked",
                    Words.countIs(unranked, "run")
                            + " left out of the ranking, for want of a stability. That needs a longer run"
                            + (use == Use.SPECTROSCOPIC ? ", with two or more channels." : ".")));
        }
        long limits = ranked().stream()
                .filter(run -> part(run).orElseThrow().stability().allanTimeIs() == AllanTimeIs.LOWER_LIMIT)
                .count();
        if (limits > 0 && ranked().size() > 1) {
            warnings.add(new Warning(
                    "ranked_by_a_limit",
                    Words.countIs(limits, "run")
                            + " ranked by a lower limit of the Allan time, and may be better than that."
                            + " A longer run would tell."));
        }
        List<ComparedRun> doubted = ranked().stream()
                .filter(run ->
                        WarningRanks.anyGrave(run.analysis().orElseThrow().warnings()))
                .toList();
        if (!doubted.isEmpty()) {
            warnings.add(new Warning(
                    "runs_in_doubt",
                    "The figures of “" + doubted.get(0).name() + "”"
                            + (doubted.size() > 1 ? " and " + Words.count(doubted.size() - 1, "further run") : "")
                            + " may be far off, and the ranking with them. Read the warnings of each such run first."));
        }
        if (differIn("require") || (verdict().isPresent() && differIn("use"))) {
            warnings.add(new Warning(
                    "requirements_differ",
                    "The runs were held against different requirements. Give one for all (`require`)."));
        }
        return warnings;
    }

    private boolean differIn(String option) {
        Stream<Analysis> analyses = runs.stream().flatMap(run -> run.analysis().stream());
        return analyses.map(analysis -> analysis.options().texts().get(option))
                        .distinct()
                        .count()
                > 1;
    }

    private Map<ComparedRun, ObservingCost> costs() {
        Map<ComparedRun, ObservingCost> known = costs;
        if (known == null) {
            Map<ComparedRun, ObservingCost> planned = new HashMap<>();
            runs.forEach(run -> part(run)
                    .flatMap(part -> ObservingCost.of(part, deadTime))
                    .ifPresent(cost -> planned.put(run, cost)));
            planned.values().stream()
                    .min(Comparator.comparingDouble(ObservingCost::timeVsBest))
                    .ifPresent(best -> planned.replaceAll((run, cost) -> cost.relativeTo(best)));
            known = planned;
            costs = known;
        }
        return known;
    }

    private static boolean isForLines(Analysis analysis) {
        String named = analysis.options().texts().get("use");
        return named == null
                ? analysis.hasSpectroscopic() && analysis.requirement().isEmpty()
                : named.equals("spectroscopic");
    }
}
