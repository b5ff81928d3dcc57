package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.report.PlanDetails;
import org.allanplanner.app.report.TimingWords;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Curves;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.TelescopeTime;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;

/**
 * All that is shown of a plan below its sentence. What an observer acts on comes first, and the rest is folded, so that
 * an edit has little to redraw. The charts stay in place from one plan to the next.
 */
final class Results extends Div {
    private final Div bars = box("bars");
    private final LineChart phase = new LineChart();
    private final Paragraph remarks = new Paragraph();
    private final Paragraph whose = new Paragraph();
    private final Div timeTables = box("details");
    private final Div skyCharts = box("columns");
    private final Fold sky = new Fold("The atmosphere about your line, and other weather", skyCharts);
    private final Div time = box("card telescope-time", whose, timeTables, sky);
    private final Div modeCharts = box("columns");
    private final Fold ofMode = new Fold("More about the noise in this mode", modeCharts);
    private final Div useTable = box("uses");
    private final Fold uses = new Fold("Line and continuum side by side", useTable);
    private final Div detailTables = box("details");
    private final Fold details = new Fold("All figures of this plan", detailTables);
    private final Div paperCharts = box("columns");
    private final Fold paper = new Fold("Your plan on the figures of Ossenkopf (2008)", paperCharts);
    private final transient List<Component> ofPlan;
    private final transient Consumer<String> onUse;

    Results(ReplayCard replay, Component pins, Component proposal, Consumer<String> onUse) {
        this.onUse = onUse;
        addClassNames("stack", "results");
        remarks.addClassNames("muted", "remarks");
        whose.addClassNames("muted", "whose");
        Div timing = box("card stack", bars, phase, remarks);
        Div more = box("card more", details, uses, ofMode, paper);
        ofPlan = List.of(timing, proposal, more);
        add(pins, timing, proposal, time, replay, more);
    }

    /** Hides all but the pins until there is a plan. */
    void clear() {
        ofPlan.forEach(part -> part.setVisible(false));
        time.setVisible(false);
    }

    /** Shows the form's plan, which may be one of several in the total. */
    void show(Plan plan, boolean oneOfSeveral) {
        Curves curves = Planner.curves(plan);
        ofPlan.forEach(part -> part.setVisible(true));
        bars.removeAll();
        TimingWords.pattern(plan)
                .ifPresent(words -> bars.add(new MapPattern(plan.map().orElseThrow(), words)));
        bars.add(new CycleStrip(plan), new NoiseBar(plan.noiseSplit()));
        phase.show(PlanPlots.of(curves.phase(), plan));
        showRemarks(plan, curves.phase());

        boolean atTelescope = hasTelescope(plan.telescope());
        time.setVisible(atTelescope);
        whose.setVisible(oneOfSeveral);
        whose.setText("These figures are for "
                + plan.request().name().filter(name -> !name.isBlank()).orElse("the set-up in the form") + " alone.");
        if (atTelescope) {
            PlanTables.fill(timeTables, rows(plan, true));
        }
        sky.setVisible(plan.telescope().waterVapour().isPresent());
        sky.whenOpen(() -> draw(skyCharts, curves.ofSky(), plan));

        details.whenOpen(() -> PlanTables.fill(detailTables, atTelescope ? rows(plan, false) : PlanDetails.of(plan)));
        uses.setVisible(plan.otherUse().isPresent());
        plan.otherUse().ifPresent(other -> uses.whenOpen(() -> showUses(plan, other)));
        List<Curve> timings = curves.ofTiming();
        ofMode.setVisible(timings.size() > 1);
        ofMode.whenOpen(() -> draw(modeCharts, timings.subList(1, timings.size()), plan));
        paper.whenOpen(() -> draw(paperCharts, curves.ofPaper(), plan));
    }

    /** Whether the time to ask for holds more than the switching, or the sky has a part in it. */
    private static boolean hasTelescope(TelescopeTime telescope) {
        return telescope.hoursPerDay().isPresent()
                || telescope.zenithOpacity().isPresent()
                || telescope.rmsJansky().isPresent()
                || telescope.steps().stream().anyMatch(step -> step.name().matches("spectrometer|overhead.*"));
    }

    private static List<PlanDetails.Row> rows(Plan plan, boolean ofTelescope) {
        return PlanDetails.of(plan).stream()
                .filter(row -> List.of(PlanDetails.TIME_STEPS, PlanDetails.SKY).contains(row.group()) == ofTelescope)
                .toList();
    }

    private void showRemarks(Plan plan, Curve curve) {
        String text = Stream.of(
                        TimingWords.fitted(plan),
                        TimingWords.heldShort(plan, curve),
                        spread(plan),
                        TimingWords.otherModel(plan),
                        plan.map().map(map -> TimingWords.MAP_NOTE))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
        remarks.setVisible(!text.isEmpty());
        remarks.removeAll();
        remarks.add(Symbols.in(text));
    }

    /** How sure the answer is: by each half of a run that was not steady, or else by the errors of the fit. */
    private static Optional<String> spread(Plan plan) {
        return TimingWords.halves(plan).or(() -> TimingWords.band(plan));
    }

    private static void draw(Div charts, List<Curve> curves, Plan plan) {
        while (charts.getComponentCount() < curves.size()) {
            charts.add(new LineChart());
        }
        for (int index = 0; index < charts.getComponentCount(); index++) {
            LineChart chart = (LineChart) charts.getComponentAt(index);
            chart.setVisible(index < curves.size());
            if (index < curves.size()) {
                chart.show(PlanPlots.of(curves.get(index), plan));
            }
        }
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
                    onUse.accept(DocumentReader.spelling(use));
                    Layouts.reveal(useTable);
                }));
            }
        }
        useTable.removeAll();
        useTable.add(rows.table());
    }
}
