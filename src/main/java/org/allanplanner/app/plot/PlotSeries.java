package org.allanplanner.app.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.DoublePredicate;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability.AllanTimeIs;

/** One curve of a {@link Plot}. A value that is not finite leaves a gap. */
public final class PlotSeries {
    private static final int GREY = -1;

    private final ObjectNode json = Json.object();

    private PlotSeries(String kind, String name, double[] x) {
        json.put("kind", kind).put("name", name).set("x", Json.array(x));
    }

    public static PlotSeries line(String name, double[] x, double[] y) {
        return new PlotSeries("line", name, x).with("y", y);
    }

    public static PlotSeries points(String name, double[] x, double[] y) {
        return new PlotSeries("points", name, x).with("y", y);
    }

    /** Points joined by a line. */
    public static PlotSeries joined(String name, double[] x, double[] y) {
        return new PlotSeries("joined", name, x).with("y", y);
    }

    /** A shaded band between two curves. */
    public static PlotSeries band(String name, double[] x, double[] low, double[] high) {
        return new PlotSeries("band", name, x).withInterval(low, high);
    }

    /** One point that stands out, such as the user's own. */
    public static PlotSeries marker(String name, double x, double y) {
        return new PlotSeries("marker", name, new double[] {x}).with("y", new double[] {y});
    }

    /** Adds symmetric error bars. */
    public PlotSeries withErrors(double[] errors) {
        return with("error", errors);
    }

    /** Adds error bars by their two ends. */
    public PlotSeries withInterval(double[] low, double[] high) {
        return with("low", low).with("high", high);
    }

    /** Picks a colour of the palette, where 0 is the accent. Without this, series take the colours in turn. */
    public PlotSeries colour(int index) {
        json.put("colour", index);
        return this;
    }

    /** Draws it in grey, as suits a reference line. */
    public PlotSeries grey() {
        return colour(GREY);
    }

    public PlotSeries dashed() {
        json.put("dashed", true);
        return this;
    }

    public PlotSeries thin() {
        json.put("thin", true);
        return this;
    }

    /** Allan times as points. A limit is a triangle that points to where the true value lies. */
    static PlotSeries allanTimes(AllanTimeIs status, double[] x, double[] y) {
        return switch (status) {
            case MEASURED -> points("Measured", x, y);
            case LOWER_LIMIT -> points("Lower limit", x, y).pointing("up");
            case UPPER_LIMIT -> points("Upper limit", x, y).pointing("down");
        };
    }

    /** Draws the points as triangles, "up" or "down". */
    PlotSeries pointing(String direction) {
        json.put("pointing", direction);
        return this;
    }

    /** Draws open points. */
    PlotSeries hollow() {
        json.put("hollow", true);
        return this;
    }

    /** Draws it as what a fit left out: in open grey points, under one name in the legend. */
    PlotSeries leftOut() {
        detail(json.path("name").asText() + ", left out of the fit");
        json.put("name", "Left out of the fit");
        return grey().hollow();
    }

    /** Says in tooltips and tables which one it is, of many that share a name in the legend. */
    PlotSeries detail(String text) {
        json.put("detail", text);
        return this;
    }

    /** Keeps only the points at which x passes a test. */
    PlotSeries where(DoublePredicate test) {
        JsonNode x = json.path("x").deepCopy();
        for (int point = x.size() - 1; point >= 0; point--) {
            for (JsonNode field : json) {
                if (field instanceof ArrayNode values
                        && !test.test(x.path(point).asDouble())) {
                    values.remove(point);
                }
            }
        }
        return this;
    }

    /** Keeps it from widening the axes, as suits a model that runs far beyond the data. */
    public PlotSeries clipped() {
        json.put("clipped", true);
        return this;
    }

    private PlotSeries with(String name, double[] values) {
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
