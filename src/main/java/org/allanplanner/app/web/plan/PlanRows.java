package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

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
        plan.telescope()
                .hoursPerDay()
                .ifPresent(hours -> heading.add(note("Up for " + Quantity.NUMBER.format(hours) + " h a day")));
        if (!plan.warnings().isEmpty()) {
            int count = plan.warnings().size();
            Span warnings = new Span(Words.count(count, "warning"));
            warnings.setTitle(
                    plan.warnings().stream().map(Vocabulary.LABELS::translate).collect(Collectors.joining("\n")));
            warnings.addClassName("row-warning");
            heading.add(warnings);
        }
        List<Object> cells = new ArrayList<>(List.of(heading));
        cells.add(plan.phaseLength() == 0 ? "shortest" : Quantity.TIME.format(PlanSentence.phase(plan)));
        cells.add(Quantity.NUMBER.format(PlanSentence.noiseVsIdeal(plan)));
        cells.add(
                PlanSentence.rms(plan).isEmpty()
                        ? NONE
                        : Symbols.in(Quantity.TEMPERATURE.format(
                                        PlanSentence.rms(plan).getAsDouble()) + " (" + plan.temperatureScale() + ")"));
        cells.add(
                plan.telescope().time().isEmpty()
                        ? NONE
                        : Quantity.TIME.format(plan.telescope().time().getAsDouble()));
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

    /** Closes the table with the time of a proposal, which is null while one of its set-ups has a fault. */
    void addTotal(@Nullable ObservingProposal proposal) {
        OptionalDouble total = proposal == null ? OptionalDouble.empty() : proposal.totalTime();
        String note = total.isPresent() ? "" : "There is none until each has a plan with a time or an rms.";
        table.row(
                heading("Total", note),
                "",
                "",
                "",
                total.isPresent() ? Quantity.TIME.format(total.getAsDouble()) : NONE,
                "");
        table.addClassName("totalled");
    }

    private void addProblems(String name, List<Problem> problems, Component... actions) {
        Span heading = heading(
                name, problems.stream().map(Vocabulary.LABELS::translate).collect(Collectors.joining(" ")));
        heading.addClassName("row-problem");
        table.row(heading, NONE, NONE, NONE, NONE, Layouts.box("row", actions));
    }

    private static Span heading(String name, String note) {
        return new Span(new Span(name), note(note));
    }

    private static Span note(String text) {
        Span small = Symbols.in(text);
        small.addClassName("row-note");
        return small;
    }
}
