package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.TimeStep;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFields;

/** The tables of a proposal: its sources, the steps to the time to ask for, and its inputs. */
public final class ProposalTable {
    private static final String UNKNOWN = "–";

    private record Column(String heading, List<String> cells, String total) {}

    private ProposalTable() {}

    /** A row for each plan, and their total. A column that is empty is left out, as is a set-up that all share. */
    public static CaptionedTable sources(List<Plan> plans) {
        ObservingProposal proposal = ObservingProposal.of(plans);
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(hasSources(plans) ? "Source" : "Set-up", names(plans), "Total"));
        columns.add(column("Dec.", plans, plan -> input(plan, PlanFields.DECLINATION), PlanWords::degrees));
        List.of(
                        column("Frequency", plans, plan -> input(plan, PlanFields.FREQUENCY), PlanWords::frequency),
                        new Column("Mode", plans.stream().map(PlanWords::mode).toList(), ""))
                .stream()
                .filter(column -> column.cells().stream().distinct().count() > 1)
                .forEach(columns::add);
        columns.add(column("T_sys", plans, Plan::systemTemperature, PlanWords::kelvin));
        columns.add(rms(plans));
        columns.add(column("Hours a day", plans, plan -> plan.telescope().hoursPerDay(), PlanWords::number));
        columns.add(column("Days", plans, plan -> plan.telescope().days(), days -> "" + PlanWords.wholeDays(days)));
        Column times = column(
                "Time",
                plans,
                plan -> plan.telescope().time(),
                time -> PlanWords.inUnitOf(proposal.totalTime().orElse(time), time));
        columns.add(new Column(times.heading(), times.cells(), shown(proposal.totalTime(), PlanWords::time)));
        columns.subList(1, columns.size())
                .removeIf(column -> column.cells().stream().allMatch(UNKNOWN::equals));

        List<List<String>> rows = new ArrayList<>();
        IntStream.range(0, plans.size())
                .forEach(row -> rows.add(
                        columns.stream().map(column -> column.cells().get(row)).toList()));
        boolean totalled = proposal.totalTime().isPresent();
        if (totalled) {
            rows.add(columns.stream().map(Column::total).toList());
        }
        return new CaptionedTable(
                hasSources(plans) ? "Sources" : "Set-ups",
                columns.stream().map(Column::heading).toList(),
                rows,
                totalled);
    }

    /** From the ideal time to the time to ask for, summed over the plans. It has no rows unless each has a time. */
    public static CaptionedTable steps(List<Plan> plans) {
        List<List<String>> rows = new ArrayList<>();
        ObservingProposal proposal = ObservingProposal.of(plans);
        proposal.totalTime().ifPresent(total -> {
            for (TimeStep step : proposal.steps()) {
                String size = PlanWords.partOf(total, Math.abs(step.added()));
                if (rows.isEmpty()) {
                    rows.add(List.of(step.label(), size));
                } else if (!size.equals(PlanWords.partOf(total, 0))) {
                    rows.add(List.of(step.label(), (step.added() < 0 ? "− " : "+ ") + size));
                }
            }
            rows.add(List.of("Time to ask for", PlanWords.partOf(total, total)));
        });
        return new CaptionedTable(PlanDetails.TIME_STEPS, List.of("Step", "Time"), rows, true);
    }

    /** Every input. Where plans differ, each value is followed by the names of those that have it. */
    public static CaptionedTable inputs(List<Plan> plans) {
        List<String> names = names(plans);
        Map<PlanField, Map<String, List<String>>> holders = new LinkedHashMap<>();
        for (int index = 0; index < plans.size(); index++) {
            for (PlanInputs.Input input : PlanInputs.of(plans.get(index))) {
                holders.computeIfAbsent(input.field(), field -> new LinkedHashMap<>())
                        .computeIfAbsent(input.value(), value -> new ArrayList<>())
                        .add(names.get(index));
            }
        }
        holders.remove(PlanFields.NAME);
        if (plans.size() > 1) {
            holders.remove(PlanFields.DECLINATION);
        }
        List<List<String>> rows = new ArrayList<>();
        holders.forEach((field, values) -> rows.add(List.of(
                PlanWords.capitalised(field.reportLabel()),
                values.entrySet().stream()
                        .map(value -> value.getKey() + whose(value.getValue(), plans.size()))
                        .collect(Collectors.joining("; ")))));
        return new CaptionedTable("Inputs", List.of("Input", "Value"), rows, false);
    }

    /** Whether the plans are for places on the sky, rather than ways to observe. */
    public static boolean hasSources(List<Plan> plans) {
        return plans.stream().anyMatch(plan -> plan.telescope().hoursPerDay().isPresent());
    }

    static List<String> names(List<Plan> plans) {
        return ObservingProposal.of(plans).names().stream()
                .map(PlanWords::printable)
                .toList();
    }

    static OptionalDouble input(Plan plan, PlanField field) {
        var value = plan.request().toJson().at("/" + field.path().replace('.', '/'));
        return value.isNumber() ? OptionalDouble.of(value.doubleValue()) : OptionalDouble.empty();
    }

    private static String whose(List<String> names, int all) {
        return names.size() == all ? "" : " for " + PlanWords.list(names);
    }

    private static Column rms(List<Plan> plans) {
        boolean oneScale = plans.stream().map(Plan::temperatureScale).distinct().count() == 1;
        return new Column(
                oneScale ? "rms (" + plans.get(0).temperatureScale() + ")" : "rms",
                plans.stream()
                        .map(plan -> shown(
                                PlanSentence.rms(plan),
                                rms -> PlanWords.kelvin(rms) + (oneScale ? "" : " " + plan.temperatureScale())))
                        .toList(),
                "");
    }

    private static Column column(
            String heading, List<Plan> plans, Function<Plan, OptionalDouble> value, DoubleFunction<String> words) {
        return new Column(
                heading,
                plans.stream().map(plan -> shown(value.apply(plan), words)).toList(),
                "");
    }

    private static String shown(OptionalDouble value, DoubleFunction<String> words) {
        return value.isPresent() ? words.apply(value.getAsDouble()) : UNKNOWN;
    }
}
