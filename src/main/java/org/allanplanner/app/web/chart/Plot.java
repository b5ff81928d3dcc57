package org.allanplanner.app.web.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.internal.Json;

/** Gathers what a {@link LineChart} shows. */
public final class Plot {
    private final ObjectNode json = Json.object();
    private final ArrayNode series = json.putArray("series");
    private final ArrayNode marks = json.putArray("marks");
    private final ArrayNode ranges = json.putArray("ranges");

    private Plot() {}

    /** The title also names the saved files. */
    public static Plot of(String title, Axis x, Axis y) {
        Plot plot = new Plot();
        plot.json.put("title", title).put("caption", "");
        plot.json.set("x", x.json());
        plot.json.set("y", y.json());
        return plot;
    }

    /** A sentence under the title that says what to see. It is also the text alternative. */
    public Plot caption(String text) {
        json.put("caption", text);
        return this;
    }

    public Plot add(Series curve) {
        series.add(curve.json());
        return this;
    }

    /** A vertical line with a short label above the plot. */
    public Plot markX(String label, double x) {
        return mark("x", label, x);
    }

    /** A horizontal line with a short label. */
    public Plot markY(String label, double y) {
        return mark("y", label, y);
    }

    /** A shaded range of x, named in the legend. Each range is drawn darker than the one before. */
    public Plot rangeX(String name, double from, double to) {
        if (Double.isFinite(from) && Double.isFinite(to)) {
            ranges.addObject().put("name", name).put("from", from).put("to", to);
        }
        return this;
    }

    private Plot mark(String axis, String label, double value) {
        if (Double.isFinite(value)) {
            marks.addObject().put("axis", axis).put("label", label).put("value", value);
        }
        return this;
    }

    String toJson() {
        return Json.write(json);
    }
}
