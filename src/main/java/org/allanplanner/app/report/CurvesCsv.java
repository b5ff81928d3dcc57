package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Curves;

/** The curves of a plan as CSV in long form, at full precision. No cell holds a user's text, or needs quoting. */
public final class CurvesCsv {
    private CurvesCsv() {}

    /** One row for each value. The plan's own point is the line {@code point}. */
    public static String of(Curves curves) {
        StringBuilder csv = new StringBuilder("curve,line,x_is,x,y_is,y\n");
        for (Curve curve : curves.all()) {
            List<Curve.Line> lines = new ArrayList<>(curve.lines());
            curve.band().ifPresent(band -> lines.addAll(List.of(band.low(), band.high())));
            double[] x = curve.x();
            for (Curve.Line line : lines) {
                double[] y = line.y();
                for (int i = 0; i < x.length; i++) {
                    csv.append(row(curve, line.name(), x[i], y[i]));
                }
            }
            curve.point().ifPresent(point -> csv.append(row(curve, "point", point.x(), point.y())));
        }
        return csv.toString();
    }

    private static String row(Curve curve, String line, double x, double y) {
        return curve.name() + "," + line + "," + curve.xAxis().name() + "," + x + ","
                + curve.yAxis().name() + "," + y + "\n";
    }
}
