package org.allanplanner.app.web.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.internal.Json;

/** One curve of a {@link Plot}. A value that is not finite leaves a gap. */
public final class Series {
    private static final int GREY = -1;

    private final ObjectNode json = Json.object();

    private Series(String kind, String name, double[] x) {
        json.put("kind", kind).put("name", name).set("x", Json.array(x));
    }

    public static Series line(String name, double[] x, double[] y) {
        return new Series("line", name, x).with("y", y);
    }

    public static Series points(String name, double[] x, double[] y) {
        return new Series("points", name, x).with("y", y);
    }

    /** Points joined by a line. */
    public static Series joined(String name, double[] x, double[] y) {
        return new Series("joined", name, x).with("y", y);
    }

    /** A shaded band between two curves. */
    public static Series band(String name, double[] x, double[] low, double[] high) {
        return new Series("band", name, x).withInterval(low, high);
    }

    /** One point that stands out, such as the user's own. */
    public static Series marker(String name, double x, double y) {
        return new Series("marker", name, new double[] {x}).with("y", new double[] {y});
    }

    /** Adds symmetric error bars. */
    public Series withErrors(double[] errors) {
        return with("error", errors);
    }

    /** Adds error bars by their two ends. */
    public Series withInterval(double[] low, double[] high) {
        return with("low", low).with("high", high);
    }

    /** Picks a colour of the palette, where 0 is the accent. Without this, series take the colours in turn. */
    public Series colour(int index) {
        json.put("colour", index);
        return this;
    }

    /** Draws it in grey, as suits a reference line. */
    public Series grey() {
        return colour(GREY);
    }

    public Series dashed() {
        json.put("dashed", true);
        return this;
    }

    public Series thin() {
        json.put("thin", true);
        return this;
    }

    /** Keeps it from widening the axes, as suits a model that runs far beyond the data. */
    public Series clipped() {
        json.put("clipped", true);
        return this;
    }

    private Series with(String name, double[] values) {
        if (values.length != json.path("x").size()) {
            throw new IllegalArgumentException(name + " must have as many values as x");
        }
        json.set(name, Json.array(values));
        return this;
    }

    ObjectNode json() {
        return json;
    }
}
