package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** One chart: lines over a shared x, and the plan's own point. Immutable. */
public final class Curve {
    /**
     * A quantity on an axis.
     *
     * @param name its name in documents, with the unit in it
     * @param label its name for people
     * @param unit such as {@code s}, or empty for a pure number
     */
    public record Axis(String name, String label, String unit) {}

    /** Where the plan lies. */
    public record Point(double x, double y) {}

    /** One line of a chart. */
    public static final class Line {
        private final String name;
        private final String label;
        private final double[] y;

        Line(String name, String label, double[] y) {
            this.name = name;
            this.label = label;
            this.y = y.clone();
        }

        /** Its name in documents. The plan's own line is {@code plan}. */
        public String name() {
            return name;
        }

        /** Its name for people. */
        public String label() {
            return label;
        }

        /** One value for each x. */
        public double[] y() {
            return y.clone();
        }
    }

    /** The two edges of a 68 % range. */
    public record Band(Line low, Line high) {}

    record Heading(String name, String title, Axis x, Axis y) {}

    private final Heading heading;
    private final double[] x;
    private final List<Line> lines;
    private final @Nullable Point point;
    private final @Nullable Band band;

    Curve(Heading heading, double[] x, List<Line> lines, @Nullable Point point, @Nullable Band band) {
        this.heading = heading;
        this.x = x.clone();
        this.lines = List.copyOf(lines);
        this.point = point;
        this.band = band;
    }

    /** Its name in documents. */
    public String name() {
        return heading.name;
    }

    /** Its name for people. */
    public String title() {
        return heading.title;
    }

    /** What x is. It reads best on a logarithmic axis, except along a scan. */
    public Axis xAxis() {
        return heading.x;
    }

    /** What y is. */
    public Axis yAxis() {
        return heading.y;
    }

    /** The positions, ascending. */
    public double[] x() {
        return x.clone();
    }

    /** The lines, with the plan's own first. */
    public List<Line> lines() {
        return lines;
    }

    /** The plan, if it has a place on these axes. */
    public Optional<Point> point() {
        return Optional.ofNullable(point);
    }

    /** The uncertainty of the plan's own line, if the stability has intervals. */
    public Optional<Band> band() {
        return Optional.ofNullable(band);
    }

    ObjectNode toJson() {
        ObjectNode json =
                Json.object().put("title", title()).put("x_is", xAxis().name).put("y_is", yAxis().name);
        json.set("x", Json.array(x));
        ArrayNode list = json.putArray("lines");
        lines.forEach(line ->
                list.addObject().put("name", line.name).put("label", line.label).set("y", Json.array(line.y)));
        if (band != null) {
            json.putObject("band")
                    .<ObjectNode>set("low", Json.array(band.low.y))
                    .set("high", Json.array(band.high.y));
        }
        if (point != null) {
            json.putObject("point").put("x", point.x).put("y", point.y);
        }
        return json;
    }
}
