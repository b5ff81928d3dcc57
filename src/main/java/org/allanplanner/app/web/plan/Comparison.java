package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.web.chart.Axis;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.chart.Series;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.PlanLink;
import org.jspecify.annotations.Nullable;

/** The pinned set-ups beside the one in the form, in one table and one chart. */
final class Comparison extends Div {
    private static final int MOST_DIFFERENCES = 4;

    /** A row. Its buttons outlive each redrawn table, since a click on a button that was replaced meanwhile is lost. */
    private record Pin(Answer answer, @Nullable Curve curve, List<Button> actions) {}

    private final transient List<Pin> pins = new ArrayList<>();
    private final transient Consumer<SetUp> onOpen;
    private final transient Runnable onChange;
    private final Div table = new Div();
    private final LineChart chart = new LineChart();

    Comparison(Consumer<SetUp> onOpen, Runnable onChange) {
        this.onOpen = onOpen;
        this.onChange = onChange;
        addClassNames("card", "stack", "pins");
        add(new H2("Comparison"), table, chart);
    }

    List<Map<String, String>> links() {
        return pins.stream().map(pin -> pin.answer.setUp().link()).toList();
    }

    void setPins(List<SetUp> setUps) {
        pins.clear();
        setUps.forEach(setUp -> pin(Answer.to(setUp)));
    }

    void pin(Answer answer) {
        Button open = new Button("Open", click -> {
            onOpen.accept(answer.setUp());
            Layouts.reveal(this);
        });
        Button remove = new Button("Remove", click -> {
            pins.removeIf(pin -> pin.actions.contains(click.getSource()));
            onChange.run();
            Layouts.reveal(this);
        });
        Curve curve =
                answer.plan() == null ? null : Planner.curves(answer.plan()).phase();
        pins.add(new Pin(answer, curve, List.of(open, remove)));
    }

    boolean holds(SetUp setUp) {
        return links().contains(setUp.link());
    }

    boolean isFull() {
        return pins.size() >= PlanLink.MOST_PINS;
    }

    /** Shows the pins, and the form's set-up with its curve if it is valid and is not one of them. */
    void show(Answer current, @Nullable Curve curve) {
        setVisible(!pins.isEmpty());
        if (pins.isEmpty()) {
            return;
        }
        List<Pin> all = new ArrayList<>(pins);
        if (curve != null && !holds(current.setUp())) {
            all.add(new Pin(current, curve, List.of()));
        }
        List<Input> differing = all.stream()
                .flatMap(pin ->
                        pin.answer.setUp().differencesFrom(all.get(0).answer.setUp()).stream())
                .filter(input -> !input.path().equals("name"))
                .distinct()
                .toList();
        PlanRows rows = new PlanRows("Pinned set-ups", "Set-up");
        for (int index = 0; index < all.size(); index++) {
            Pin pin = all.get(index);
            String name = name(pin, index);
            String note =
                    all.size() == 1 ? "Change an input to compare it with this." : note(pin.answer.setUp(), differing);
            pin.actions.forEach(action -> action.setAriaLabel(action.getText() + " " + name));
            rows.add(name, note, pin.answer, pin.actions.toArray(Button[]::new));
        }
        table.removeAll();
        table.add(rows.table());
        chart.setVisible(all.size() > 1);
        chart.show(plot(all));
    }

    private String name(Pin pin, int index) {
        String given = pin.answer.setUp().text("name");
        String mark = index < pins.size() ? Character.toString('A' + index) : "In the form";
        return given.isEmpty() ? mark : mark + ": " + given;
    }

    private static String note(SetUp setUp, List<Input> differing) {
        List<String> values = differing.stream()
                .filter(input ->
                        input.path().equals("mode") || !setUp.show(input).isEmpty())
                .map(input ->
                        input.path().equals("mode") ? Inputs.modeOf(setUp) : input.label() + " " + setUp.show(input))
                .toList();
        return Stream.concat(
                                Stream.of(setUp.text(SetUp.INSTRUMENT)),
                                values.stream().limit(MOST_DIFFERENCES))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" · "))
                + (values.size() > MOST_DIFFERENCES ? " · …" : "");
    }

    private Plot plot(List<Pin> all) {
        double worst = all.stream()
                .flatMap(pin -> Stream.ofNullable(pin.answer.plan()))
                .mapToDouble(Plan::noiseVsIdeal)
                .max()
                .orElse(1);
        Plot plot = Plot.of("Set-ups compared", Axis.log("Phase length", "s"), PlanPlots.noiseAxis(worst))
                .caption("Each curve is relative to its own ideal instrument; the dots are the plans.");
        for (int index = 0; index < all.size(); index++) {
            Curve curve = all.get(index).curve;
            if (curve != null) {
                String name = name(all.get(index), index);
                int colour = index < pins.size() ? index + 1 : 0;
                Series line =
                        Series.line(name, curve.x(), curve.lines().get(0).y()).colour(colour);
                plot.add(index < pins.size() ? line : line.dashed());
                curve.point()
                        .ifPresent(point -> plot.add(
                                Series.marker(name, point.x(), point.y()).colour(colour)));
            }
        }
        return plot;
    }
}
