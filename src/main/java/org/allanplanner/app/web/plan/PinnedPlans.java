package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.engine.units.Quantity;

/** The pinned set-ups beside the one in the form: one table with their total, and one chart if they time one source differently. */
final class PinnedPlans extends Div {
    private static final int MOST_DIFFERENCES = 4;
    private static final int MOST_CURVES = 8;
    private static final int LETTERS = 26;

    /** The buttons of each row. They outlive the table, since a click on a button that was replaced meanwhile is lost. */
    private final transient List<List<Button>> actions = new ArrayList<>();

    private final transient Map<Plan, Curve> curves = new HashMap<>();
    private final transient Consumer<SetUp> onOpen;
    private final transient Consumer<UnaryOperator<PinnedSetUps>> onChange;
    private final H2 title = new H2();
    private final Checkbox together = new Checkbox("Edit them together");
    private final Div table = new Div();
    private final LineChart chart = new LineChart();
    private final Notice tooMany = Notice.info("A link holds up to " + PlanLink.MOST_PINS
            + " set-ups, so this one holds only the form. To keep them all, download the parameters below.");
    private transient PinnedSetUps shown = PinnedSetUps.NONE;

    PinnedPlans(Consumer<SetUp> onOpen, Consumer<UnaryOperator<PinnedSetUps>> onChange) {
        this.onOpen = onOpen;
        this.onChange = onChange;
        addClassNames("card", "stack", "pins");
        together.setHelperText("A change in the form then goes to all of them, except where they differ.");
        together.addValueChangeListener(event -> {
            if (event.isFromClient()) {
                onChange.accept(pins -> pins.editedTogether(event.getValue()));
            }
        });
        Button clear = new Button("Remove all", click -> onChange.accept(pins -> PinnedSetUps.NONE));
        add(box("row spread", title, clear), table, together, tooMany, chart);
    }

    /** Shows the pins, and the form's set-up if it is valid and is not one of them. */
    void show(PinnedSetUps pinned, Answer form) {
        shown = pinned;
        int count = pinned.pins().size();
        setVisible(count > 0);
        if (count == 0) {
            curves.clear();
            return;
        }
        while (actions.size() < count) {
            actions.add(newActions());
        }
        List<Answer> all = new ArrayList<>(pinned.pins());
        if (form.plan() != null && !pinned.holds(form.setUp())) {
            all.add(form);
        }
        boolean sources = all.stream().anyMatch(row -> row.setUp().gives("weather.declination_deg"));
        title.setText(sources ? "Sources" : "Comparison");
        together.setValue(pinned.together());
        together.setVisible(count > 1 && count <= PinnedSetUps.MOST_TOGETHER);
        tooMany.setVisible(count > PlanLink.MOST_PINS);
        showTable(all, form, sources ? "Source" : "Set-up");
        showChart(all);
    }

    private List<Button> newActions() {
        List<Button> row = List.of(new Button("Open"), new Button("Remove"));
        row.get(0)
                .addClickListener(click -> withRow(
                        row, index -> onOpen.accept(shown.pins().get(index).setUp())));
        row.get(1)
                .addClickListener(click -> withRow(row, index -> {
                    actions.remove(row);
                    onChange.accept(pins -> pins.without(index));
                }));
        return row;
    }

    private void withRow(List<Button> row, Consumer<Integer> action) {
        int index = actions.indexOf(row);
        if (index >= 0 && index < shown.pins().size()) {
            action.accept(index);
            Layouts.reveal(this);
        }
    }

    private void showTable(List<Answer> all, Answer form, String firstHeading) {
        List<Input> differing = all.stream()
                .flatMap(row -> row.setUp().differencesFrom(all.get(0).setUp()).stream())
                .filter(input -> !input.path().equals("name"))
                .distinct()
                .toList();
        boolean profilesDiffer = all.stream()
                        .map(row -> row.setUp().text(SetUp.INSTRUMENT))
                        .distinct()
                        .count()
                > 1;
        List<Answer> counted = shown.counted(form);
        PlanRows rows = new PlanRows("Pinned set-ups", firstHeading);
        for (int index = 0; index < all.size(); index++) {
            Answer row = all.get(index);
            String name = name(row, index);
            String note = all.size() == 1
                    ? "Change an input to compare it with this, or give another source to add it."
                    : note(row.setUp(), differing, profilesDiffer);
            boolean pinned = index < shown.pins().size();
            List<Button> buttons = pinned ? actions.get(index) : List.of();
            buttons.forEach(button -> button.setAriaLabel(button.getText() + " " + name));
            boolean leftOut = !pinned && counted.size() > 1 && !counted.contains(row);
            rows.add(
                    name,
                    note + (leftOut ? " · not in the total until it is pinned" : ""),
                    row,
                    buttons.toArray(Button[]::new));
        }
        List<Plan> plans = Answer.plans(counted);
        if (counted.size() > 1) {
            rows.addTotal(plans.isEmpty() ? null : ObservingProposal.of(plans));
        }
        table.removeAll();
        table.add(rows.table());
    }

    private String name(Answer row, int index) {
        String given = row.setUp().text("name");
        if (index == shown.pins().size()) {
            return given.isEmpty() ? "In the form" : "In the form: " + given;
        }
        return !given.isEmpty() ? given : index < LETTERS ? Character.toString('A' + index) : "Set-up " + (index + 1);
    }

    private static String note(SetUp setUp, List<Input> differing, boolean withProfile) {
        List<String> values = differing.stream()
                .filter(input ->
                        input.path().equals("mode") || !setUp.show(input).isEmpty())
                .map(input -> input.path().equals("mode")
                        ? FormLayout.modeOf(setUp)
                        : input.label() + " " + brief(setUp.show(input)))
                .toList();
        return Stream.concat(
                                Stream.of(withProfile ? setUp.text(SetUp.INSTRUMENT) : ""),
                                values.stream().limit(MOST_DIFFERENCES))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" · "))
                + (values.size() > MOST_DIFFERENCES ? " · …" : "");
    }

    /** A declination that was typed in minutes and seconds has far more digits than a note needs. */
    private static String brief(String value) {
        return value.matches("-?\\d+(\\.\\d+)? deg")
                ? Quantity.NUMBER
                                .format(Double.parseDouble(value.replace(" deg", "")))
                                .replace('-', '−') + "°"
                : value;
    }

    private void showChart(List<Answer> all) {
        List<Plan> plans =
                all.stream().flatMap(row -> Stream.ofNullable(row.plan())).toList();
        curves.keySet().retainAll(plans);
        boolean alike = plans.stream()
                        .map(plan -> List.of(
                                plan.effectiveStability(),
                                plan.request().deadTime(),
                                plan.request().mode()))
                        .distinct()
                        .count()
                < 2;
        boolean oneSource = all.stream()
                        .map(row -> row.setUp().text("weather.declination_deg"))
                        .distinct()
                        .count()
                < 2;
        chart.setVisible(oneSource && !alike && plans.size() <= MOST_CURVES);
        if (!chart.isVisible()) {
            return;
        }
        double worst =
                plans.stream().mapToDouble(PlanSentence::noiseVsIdeal).max().orElse(1);
        Plot plot = Plot.of("Set-ups compared", PlotAxis.log("Phase length", "s"), PlanPlots.noiseAxis(worst))
                .caption("Each curve is relative to its own ideal instrument; the dots are the plans.");
        for (int index = 0; index < all.size(); index++) {
            Plan plan = all.get(index).plan();
            if (plan != null) {
                Curve curve =
                        curves.computeIfAbsent(plan, key -> Planner.curves(key).phase());
                String name = name(all.get(index), index);
                int colour = index < shown.pins().size() ? index + 1 : 0;
                PlotSeries line = PlotSeries.line(
                                name, curve.x(), curve.lines().get(0).y())
                        .colour(colour);
                plot.add(colour == 0 ? line.dashed() : line);
                curve.point()
                        .ifPresent(
                                point -> plot.add(PlanPlots.marker(name, plan).colour(colour)));
            }
        }
        chart.show(plot);
    }
}
