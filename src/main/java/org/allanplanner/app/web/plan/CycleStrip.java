package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.Locale;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.engine.planning.MapPlan;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Schedule;
import org.allanplanner.engine.units.Quantity;

/** Draws one R-S-S-R cycle of each loop, or one scan of a map, to scale. */
final class CycleStrip extends Div {
    CycleStrip(Plan plan) {
        addClassName("cycle-strip");
        double deadTime = plan.request().deadTime();
        Schedule schedule = plan.schedule().orElse(null);
        if (schedule == null) {
            add(new H2("One cycle"), box("bar-key", new Span("As short as the hardware allows.")));
        } else if (plan.map().isPresent()) {
            scan(plan, plan.map().get(), schedule);
        } else {
            cycle("One cycle", PlanSentence.phase(plan), deadTime, "Reference", "Source");
            plan.outerLoop()
                    .ifPresent(loop -> cycle(
                            "The outer loop", schedule.outerPhaseLength().orElseThrow(), loop.slewTime(), "A", "B"));
        }
    }

    private void cycle(String title, double phase, double deadTime, String first, String second) {
        double whole = 4 * phase + 2 * deadTime;
        Div strip = box("bar strip");
        for (String kind : new String[] {"reference", "dead", "source", "source", "dead", "reference"}) {
            boolean dead = kind.equals("dead");
            String letter = (kind.equals("source") ? second : first).substring(0, 1);
            piece(strip, kind, dead ? "" : letter, (dead ? deadTime : phase) / whole);
        }
        Div key = box(
                "bar-key",
                entry("reference", first, phase),
                entry("source", second, phase),
                entry("dead", "Move", deadTime));
        add(new H2(title + " takes " + Quantity.TIME.format(whole)), strip, key);
    }

    private void scan(Plan plan, MapPlan map, Schedule schedule) {
        double deadTime = plan.request().deadTime();
        double reference = schedule.referenceTime().orElseThrow();
        int points = map.pointsPerReference();
        double moves = map.scanTime() - map.referenceTime() - points * plan.phaseLength();
        double whole = 2 * reference + points * schedule.phaseLength() + moves;
        Div strip = box("bar strip");
        piece(strip, "reference", "R", reference / whole);
        piece(strip, "dead", "", deadTime / whole);
        piece(strip, "source", points == 1 ? "S" : points + " points", 1 - 2 * (reference + deadTime) / whole);
        piece(strip, "dead", "", deadTime / whole);
        piece(strip, "reference", "R", reference / whole);
        Div key = box(
                "bar-key",
                entry("reference", "Reference", reference),
                entry("source", "Each point", schedule.phaseLength()),
                entry("dead", "Move", deadTime));
        add(new H2("A scan starts every " + Quantity.TIME.format(whole - reference)), strip, key);
    }

    private static void piece(Div strip, String kind, String text, double share) {
        if (share > 0) {
            Div piece = box(kind);
            piece.setText(text);
            piece.getStyle().set("flex-grow", String.format(Locale.ROOT, "%.2f", 100 * share));
            strip.add(piece);
        }
    }

    private static Span entry(String kind, String name, double seconds) {
        return new Span(box("swatch " + kind), new Span(name + " " + Quantity.TIME.format(seconds)));
    }
}
