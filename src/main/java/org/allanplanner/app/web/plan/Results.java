package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.allanplanner.app.report.PlanDetails;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.FieldNames;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Curves;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;

/** All that is shown of a plan below its sentence. The charts stay in place from one plan to the next. */
final class Results extends Div {
    private static final int PAPER_FIGURES = 4;

    private final Div warnings = box("notices");
    private final Div bars = box("bars");
    private final LineChart phase = new LineChart();
    private final LineChart ofMode = new LineChart();
    private final Div uses = box("card stack uses");
    private final Div details = box("card details");
    private final transient List<LineChart> figures = new ArrayList<>();
    private final transient Consumer<String> onUse;

    Results(ReplayCard replay, Component comparison, Component proposal, Consumer<String> onUse) {
        this.onUse = onUse;
        addClassNames("stack", "results");
        Div grid = box("columns");
        while (figures.size() < PAPER_FIGURES) {
            LineChart figure = new LineChart();
            figures.add(figure);
            grid.add(box("card", figure));
        }
        add(
                replay.alert(),
                warnings,
                box("card stack", bars, phase, ofMode),
                replay,
                comparison,
                uses,
                proposal,
                details);
        add(new H2("Your plan on the paper's figures"), grid);
    }

    void show(Plan plan, Curves curves) {
        List<Warning> advice = plan.warnings().stream()
                .map(warning -> new Warning(warning.code(), FieldNames.labelled(warning.message(), Results::label)))
                .toList();
        replace(warnings, Notice.all(advice).getChildren().toArray(Component[]::new));
        replace(bars, new NoiseBar(plan.noiseSplit()), new CycleStrip(plan));
        List<Curve> all = curves.all();
        int firstFigure = all.size() - PAPER_FIGURES;
        phase.show(PlanPlots.of(curves.phase(), plan));
        ofMode.setVisible(firstFigure > 1);
        if (firstFigure > 1) {
            ofMode.show(PlanPlots.of(all.get(1), plan));
        }
        for (int index = 0; index < PAPER_FIGURES; index++) {
            figures.get(index).show(PlanPlots.of(all.get(firstFigure + index), plan));
        }
        uses.setVisible(plan.otherUse().isPresent());
        plan.otherUse().ifPresent(other -> showUses(plan, other));
        showDetails(plan);
    }

    private static Optional<String> label(String field) {
        return Inputs.holding(field)
                .or(() -> Inputs.holding("stability." + field))
                .map(Input::label);
    }

    private void showUses(Plan plan, Plan other) {
        PlanRows rows = new PlanRows("Line and continuum", "Work");
        for (Use use : Use.values()) {
            boolean own = plan.request().use().orElseThrow() == use;
            Plan shown = own ? plan : other;
            String name = use == Use.SPECTROSCOPIC ? "Lines" : "Continuum";
            String note = "Allan time "
                    + Quantity.TIME.format(shown.effectiveStability().allanTime()) + ", α = "
                    + Quantity.NUMBER.format(shown.effectiveStability().alpha());
            if (own) {
                rows.add(name + " (this plan)", note, shown);
            } else {
                rows.add(name, note, shown, new Button("Plan for " + name.toLowerCase(Locale.ROOT), click -> {
                    onUse.accept(Fields.spelling(use));
                    Layouts.reveal(uses);
                }));
            }
        }
        replace(uses, new H2("Line and continuum"), rows.table());
    }

    private void showDetails(Plan plan) {
        Map<String, TextTable> groups = new LinkedHashMap<>();
        for (PlanDetails.Row row : PlanDetails.of(plan)) {
            groups.computeIfAbsent(row.group(), group -> new TextTable(group, List.of()))
                    .row(row.label(), Symbols.in(row.value()));
        }
        details.removeAll();
        groups.forEach((group, table) -> details.add(new Div(new H2(group), table)));
    }

    private static void replace(Div box, Component... content) {
        box.removeAll();
        box.add(content);
    }
}
