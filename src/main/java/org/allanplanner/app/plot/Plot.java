package org.allanplanner.app.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** Gathers what a chart of curves shows. */
public final class Plot {
    /** What the x axis of a plot runs along, if an option of the analysis can choose a part of it. */
    public enum Along {
        TIME,
        CHANNELS,
        LAGS
    }

    private final ObjectNode json = Json.object();
    private final ArrayNode series = json.putArray("series");
    private final ArrayNode marks = json.putArray("marks");
    private final ArrayNode ranges = json.putArray("ranges");

    private @Nullable Along along;

    private Plot() {}

    /** The title also names the saved files. */
    public static Plot of(String title, PlotAxis x, PlotAxis y) {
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

    /** A user's own text for a label, in which braces are no markup: a word joiner stands on either side of each. */
    public static String verbatim(String text) {
        return text.replace("{", "\u2060{\u2060");
    }

    public Optional<Along> along() {
        return Optional.ofNullable(along);
    }

    Plot along(Along quantity) {
        along = quantity;
        return this;
    }

    /** Adds a curve unless it has no value to draw. */
    Plot addIfAny(PlotSeries curve) {
        return points(curve.json()) > 0 ? add(curve) : this;
    }

    /** How many values its curves have to draw. */
    long points() {
        return series.valueStream().mapToLong(Plot::points).sum();
    }

    private static long points(JsonNode curve) {
        return curve.path("y")
                .valueStream()
                .filter(value -> value.isNumber() && Double.isFinite(value.doubleValue()))
                .count();
    }

    public Plot add(PlotSeries curve) {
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

    public String toJson() {
        return Json.write(json);
    }
}
