package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;

/** A table with the main figures of one plan in each row. */
final class PlanRows {
    private static final String NONE = "–";

    private final TextTable table;

    PlanRows(String name, String firstHeading) {
        table = new TextTable(name, List.of(firstHeading, "Phase", "rms / ideal", "rms", "Total time", ""));
        table.addClassName("plan-rows");
    }

    TextTable table() {
        return table;
    }

    /** Adds a plan with a note on what sets it apart. */
    void add(String name, String note, Plan plan, Component... actions) {
        Span heading = heading(name, note);
        if (!plan.warnings().isEmpty()) {
            int count = plan.warnings().size();
            Span warnings = new Span(count + (count == 1 ? " warning" : " warnings"));
            warnings.setTitle(plan.warnings().stream().map(Warning::message).collect(Collectors.joining("\n")));
            warnings.addClassName("row-warning");
            heading.add(warnings);
        }
        List<Object> cells = new ArrayList<>(List.of(heading));
        cells.add(plan.phaseLength() == 0 ? "shortest" : Quantity.TIME.format(plan.phaseLength()));
        cells.add(Quantity.NUMBER.format(plan.noiseVsIdeal()));
        cells.add(
                plan.rms().isEmpty()
                        ? NONE
                        : Symbols.in(Quantity.TEMPERATURE.format(plan.rms().getAsDouble()) + " ("
                                + plan.temperatureScale() + ")"));
        cells.add(
                plan.totalTime().isEmpty()
                        ? NONE
                        : Quantity.TIME.format(plan.totalTime().getAsDouble()));
        cells.add(Layouts.box("row", actions));
        table.row(cells.toArray());
    }

    /** Adds a plan, or the problems that stand in its way. */
    void add(String name, String note, Answer answer, Component... actions) {
        if (answer.plan() == null) {
            addProblems(name, answer.problems(), actions);
        } else {
            add(name, note, answer.plan(), actions);
        }
    }

    void addProblems(String name, List<Problem> problems, Component... actions) {
        Span heading = heading(name, problems.stream().map(Problem::message).collect(Collectors.joining(" ")));
        heading.addClassName("row-problem");
        table.row(heading, NONE, NONE, NONE, NONE, Layouts.box("row", actions));
    }

    private static Span heading(String name, String note) {
        Span small = new Span(note);
        small.addClassName("row-note");
        return new Span(new Span(name), small);
    }
}
