package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.Locale;
import org.allanplanner.engine.planning.NoiseSplit;

/** A bar that splits the variance into its radiometric, dead-time and drift parts. */
final class NoiseBar extends Div {
    private final Div bar = box("bar");
    private final Div key = box("bar-key");

    NoiseBar(NoiseSplit split) {
        addClassName("noise-bar");
        part("radiometric", "Radiometric", split.radiometric());
        part("dead", "Dead time", split.deadTime());
        part("drift", "Drift", split.drift());
        add(new H2("Where the variance comes from"), bar, key);
    }

    private void part(String kind, String name, double share) {
        if (share > 0) {
            Div piece = box(kind);
            piece.getStyle().set("flex-grow", String.format(Locale.ROOT, "%.2f", 100 * share));
            bar.add(piece);
        }
        String percent = share > 0 && share < 0.005 ? "< 1" : String.valueOf(Math.round(100 * share));
        key.add(new Span(box("swatch " + kind), new Span(name + " " + percent + " %")));
    }
}
