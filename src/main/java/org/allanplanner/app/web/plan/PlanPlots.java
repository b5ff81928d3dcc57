package org.allanplanner.app.web.plan;

import java.util.Arrays;
import java.util.List;
import org.allanplanner.app.web.chart.Axis;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.chart.Series;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;

/** Styles the engine's curves as plots. */
final class PlanPlots {
    private static final String OWN = "Your plan";

    /** A curve's steep ends are cut off at this many times the plan's own excess over the ideal. */
    private static final double HEADROOM = 4;

    private PlanPlots() {}

    static Plot of(Curve curve, Plan plan) {
        if (curve.name().startsWith("fig")) {
            return paperFigure(curve);
        }
        boolean scan = curve.name().equals("scan");
        double[] x = curve.x();
        double[] y = curve.lines().get(0).y();
        Axis noise = noiseAxis(plan.noiseVsIdeal());
        Plot plot = Plot.of(curve.title(), scan ? Axis.linear(curve.xAxis().label(), "") : log(curve.xAxis()), noise);
        plot.add((x.length > 1 ? Series.line(curve.lines().get(0).label(), x, y) : Series.points("With drift", x, y))
                .colour(0));
        curve.lines().stream()
                .skip(1)
                .forEach(line -> plot.add(
                        Series.line(line.label(), x, line.y()).grey().dashed().thin()));
        curve.band()
                .ifPresent(band -> plot.add(
                        Series.band("68 % range", x, band.low().y(), band.high().y())
                                .colour(0)));
        curve.point()
                .ifPresent(point -> plot.add(Series.marker(scan ? "Worst point" : OWN, point.x(), point.y())
                        .colour(1)));
        if (curve.name().equals("phase")) {
            markTolerance(plot, plan);
        } else {
            plot.caption(scan ? "The plan's rms is that of the worst point." : "With the inner loop as planned.");
        }
        return plot;
    }

    /** The axis of the noise over that of an ideal instrument, which keeps the minimum in view. */
    static Axis noiseAxis(double own) {
        return Axis.log("rms / ideal rms", "").atMost(Math.max(1.25, 1 + HEADROOM * (own - 1)));
    }

    static Axis log(Curve.Axis axis) {
        return Axis.log(axis.label(), axis.unit());
    }

    private static void markTolerance(Plot plot, Plan plan) {
        Interval one = plan.withinOnePercent();
        Interval five = plan.withinFivePercent();
        plot.rangeX("Within 5 %", five.low(), five.high()).rangeX("Within 1 %", one.low(), one.high());
        if (plan.best().phaseLength() > 0) {
            plot.markX(
                    "best " + Quantity.TIME.format(plan.best().phaseLength()),
                    plan.best().phaseLength());
        }
        plot.caption("The rms is within 1 % of the best " + range(one) + ", and within 5 % " + range(five) + ".");
    }

    private static String range(Interval phases) {
        String high = Quantity.TIME.format(phases.high());
        return phases.low() == 0 ? "up to " + high : "from " + Quantity.TIME.format(phases.low()) + " to " + high;
    }

    private static Plot paperFigure(Curve curve) {
        boolean againstPhase = curve.name().equals("fig10");
        Axis x = Axis.log(againstPhase ? "Phase length t_{s} / t_{A}′" : "Dead time d = t_{d} / t_{A}′", "");
        Axis y = switch (curve.name()) {
            case "fig11" -> Axis.log("Best phase t_{s} / t_{A}′", "");
            case "fig12" -> Axis.log("rms / radiometric rms", "");
            default -> Axis.log("rms / ideal rms", "");
        };
        if (!curve.name().equals("fig11")) {
            double own = curve.point()
                    .map(Curve.Point::y)
                    .orElse(Arrays.stream(curve.lines().get(0).y()).min().orElse(1));
            y.from(1).atMost(Math.max(curve.name().equals("fig12") ? 1.6 : 3, 1.5 * own));
        }
        Plot plot = Plot.of(curve.title(), x, y);
        List<Curve.Line> lines = curve.lines();
        plot.add(Series.line(
                        lines.get(0).label() + " (yours)",
                        curve.x(),
                        lines.get(0).y())
                .colour(0));
        for (int index = 1; index < lines.size(); index++) {
            Series line = Series.line(
                            lines.get(index).label(),
                            curve.x(),
                            lines.get(index).y())
                    .thin();
            plot.add((index % 2 == 0 ? line.dashed() : line).colour(index + 1));
        }
        curve.point()
                .ifPresent(point ->
                        plot.add(Series.marker(OWN, point.x(), point.y()).colour(1)));
        return plot;
    }
}
