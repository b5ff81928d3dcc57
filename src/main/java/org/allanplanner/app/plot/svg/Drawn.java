package org.allanplanner.app.plot.svg;

import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.RecordTrees;

/** The description of a chart, read from the JSON that a screen is sent too. A number that is not given is NaN. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public final class Drawn {
    public record CurveChart(
            String title, String caption, Axis x, Axis y, List<Series> series, List<Mark> marks, List<Shade> ranges) {}

    public record CellChart(
            String title,
            String caption,
            Axis x,
            Axis y,
            Axis z,
            double[] first,
            double[] end,
            double[] rows,
            double[][] values,
            List<Mark> marks) {}

    public record Axis(
            String scale,
            String label,
            String unit,
            double min,
            double max,
            double cap,
            List<String> names,
            Optional<Twin> twin) {
        boolean log() {
            return scale.equals("log");
        }

        boolean draws(double value) {
            return Double.isFinite(value) && (!log() || value > 0);
        }

        String title() {
            return unit.isEmpty() ? label : label + " (" + unit + ")";
        }
    }

    public record Twin(String label, String unit, double offset, double step) {}

    public record Series(
            String kind,
            String name,
            double[] x,
            double[] y,
            double[] error,
            double[] low,
            double[] high,
            Optional<Integer> colour,
            boolean dashed,
            boolean thin,
            boolean clipped,
            boolean hollow,
            Optional<String> pointing) {
        double y(int point) {
            return at(y, point);
        }

        /** The lower end of an error bar or a band. */
        double low(int point) {
            return error.length > 0 ? y(point) - at(error, point) : at(low, point);
        }

        double high(int point) {
            return error.length > 0 ? y(point) + at(error, point) : at(high, point);
        }

        private static double at(double[] values, int point) {
            return point < values.length ? values[point] : Double.NaN;
        }
    }

    public record Mark(String axis, String label, double value) {}

    public record Shade(String name, double from, double to) {}

    private Drawn() {}

    static <T> T read(Class<T> type, String json) {
        return new RecordTrees().read(type, Json.parse(json));
    }
}
