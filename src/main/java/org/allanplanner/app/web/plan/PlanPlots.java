package org.allanplanner.app.web.plan;

import java.util.Arrays;
import java.util.List;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;

/** Styles the engine's curves as plots. */
final class PlanPlots {
    private static final String OWN = "Your plan";

    /** A curve's steep ends are cut off at this many times the plan's own excess over the ideal. */
    private static final double HEADROOM = 4;

    private static final double MINUTE = 60;
    private static final double HOUR = 3600;

    private PlanPlots() {}

    static Plot of(Curve curve, Plan plan) {
        return switch (curve.name()) {
            case "transmission", "water_vapour" -> sky(curve);
            case "phase", "outer_phase", "scan" -> noise(curve, plan);
            default -> paperFigure(curve);
        };
    }

    private static Plot sky(Curve curve) {
        boolean transmission = curve.name().equals("transmission");
        double longest = curve.point().map(Curve.Point::y).orElse(0.0);
        double unit = transmission ? 1 : longest < HOUR ? MINUTE : HOUR;
        Plot plot = transmission
                ? Plot.of(
                                curve.title(),
                                PlotAxis.linear("Frequency", "GHz"),
                                PlotAxis.linear("Transmission", "").from(0).to(1))
                        .caption("The share of the signal that passes the atmosphere.")
                : Plot.of(curve.title(), log(curve.xAxis()), PlotAxis.log("Total time", unit == HOUR ? "h" : "min"))
                        .caption("What the same rms would take in other weather.");
        for (Curve.Line line : curve.lines()) {
            PlotSeries series = PlotSeries.line(
                    line.label(),
                    curve.x(),
                    Arrays.stream(line.y()).map(y -> y / unit).toArray());
            plot.add(
                    line.name().equals("plan")
                            ? series.colour(0)
                            : series.grey().dashed().thin());
        }
        curve.point()
                .ifPresent(point -> plot.add(
                        PlotSeries.marker(OWN, point.x(), point.y() / unit).colour(1)));
        return plot;
    }

    private static Plot noise(Curve curve, Plan plan) {
        boolean scan = curve.name().equals("scan");
        double[] x = curve.x();
        double[] y = curve.lines().get(0).y();
        PlotAxis noise = noiseAxis(Math.max(plan.noiseVsIdeal(), PlanSentence.noiseVsIdeal(plan)));
        Plot plot =
                Plot.of(curve.title(), scan ? PlotAxis.linear(curve.xAxis().label(), "") : log(curve.xAxis()), noise);
        plot.add((x.length > 1
                        ? PlotSeries.line(curve.lines().get(0).label(), x, y)
                        : PlotSeries.points("With drift", x, y))
                .colour(0));
        curve.lines().stream()
                .skip(1)
                .forEach(line -> plot.add(PlotSeries.line(line.label(), x, line.y())
                        .grey()
                        .dashed()
                        .thin()));
        curve.band()
                .ifPresent(band -> plot.add(PlotSeries.band(
                                "68 % range", x, band.low().y(), band.high().y())
                        .colour(0)));
        curve.point()
                .ifPresent(point -> plot.add((curve.name().equals("phase")
                                ? marker(OWN, plan)
                                : PlotSeries.marker(scan ? "Worst point" : OWN, point.x(), point.y()))
                        .colour(1)));
        if (curve.name().equals("phase")) {
            markTolerance(plot, plan);
        } else {
            plot.caption(scan ? "The plan's rms is that of the worst point." : "With the inner loop as planned.");
        }
        return plot;
    }

    /** The dot of a plan against the phase length, at the figures of its sentence. */
    static PlotSeries marker(String name, Plan plan) {
        return PlotSeries.marker(name, PlanSentence.phase(plan), PlanSentence.noiseVsIdeal(plan));
    }

    /** The axis of the noise over that of an ideal instrument, which keeps the minimum in view. */
    static PlotAxis noiseAxis(double own) {
        return PlotAxis.log("rms / ideal rms", "").atMost(Math.max(1.25, 1 + HEADROOM * (own - 1)));
    }

    static PlotAxis log(Curve.Axis axis) {
        return PlotAxis.log(axis.label(), axis.unit());
    }

    private static void markTolerance(Plot plot, Plan plan) {
        Interval one = plan.withinOnePercent();
        Interval five = plan.withinFivePercent();
        plot.rangeX("Within 5 %", five.low(), five.high()).rangeX("Within 1 %", one.low(), one.high());
        if (plan.best().phaseLength() > 0) {
            plot.markX(
                    plan.phaseIs() == Plan.PhaseIs.GIVEN
                            ? "best " + Quantity.TIME.format(plan.best().phaseLength())
                            : "best",
                    plan.best().phaseLength());
        }
        plot.caption(Symbols.unbroken(
                "The rms is within 1 % of the best " + range(one) + ", and within 5 % " + range(five) + "."));
    }

    private static String range(Interval phases) {
        String high = Quantity.TIME.format(phases.high());
        return phases.low() == 0 ? "up to " + high : "from " + Quantity.TIME.format(phases.low()) + " to " + high;
    }

    private static Plot paperFigure(Curve curve) {
        boolean againstPhase = curve.name().equals("fig10");
        PlotAxis x = PlotAxis.log(againstPhase ? "Phase length t_{s} / t_{A}′" : "Dead time d = t_{d} / t_{A}′", "");
        PlotAxis y = switch (curve.name()) {
            case "fig11" -> PlotAxis.log("Best phase t_{s} / t_{A}′", "");
            case "fig12" -> PlotAxis.log("rms / radiometric rms", "");
            default -> PlotAxis.log("rms / ideal rms", "");
        };
        if (!curve.name().equals("fig11")) {
            double own = curve.point()
                    .map(Curve.Point::y)
                    .orElse(Arrays.stream(curve.lines().get(0).y()).min().orElse(1));
            y.from(1).atMost(Math.max(curve.name().equals("fig12") ? 1.6 : 3, 1.5 * own));
        }
        Plot plot = Plot.of(curve.title(), x, y)
                .caption(
                        switch (curve.name()) {
                            case "fig10" ->
                                "Short phases lose time in moves, and long ones gather drift. Times are in Allan times.";
                            case "fig11" ->
                                "The longer a move takes, the longer it pays to stay. Times are in Allan times.";
                            case "fig12" ->
                                "How far drift raises the noise above that of the same timing without drift.";
                            default -> "Dead time and drift together, against an instrument that has neither.";
                        });
        List<Curve.Line> lines = curve.lines();
        plot.add(PlotSeries.line(
                        lines.get(0).label() + " (yours)",
                        curve.x(),
                        lines.get(0).y())
                .colour(0));
        for (int index = 1; index < lines.size(); index++) {
            PlotSeries line = PlotSeries.line(
                            lines.get(index).label(),
                            curve.x(),
                            lines.get(index).y())
                    .thin();
            plot.add((index % 2 == 0 ? line.dashed() : line).colour(index + 1));
        }
        curve.point()
                .ifPresent(point ->
                        plot.add(PlotSeries.marker(OWN, point.x(), point.y()).colour(1)));
        return plot;
    }
}
