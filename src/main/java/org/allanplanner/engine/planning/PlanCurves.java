package org.allanplanner.engine.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Curve.Axis;
import org.allanplanner.engine.planning.Curve.Heading;
import org.allanplanner.engine.planning.Curve.Line;
import org.allanplanner.engine.planning.Curve.Point;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;

/** The noise of a plan when one of its times is changed, and along a scan. */
final class PlanCurves {
    static final Axis NOISE = new Axis("noise_vs_ideal", "Noise vs ideal", "");

    private static final int STEPS = 80;
    /** A curve reaches this factor to either side of what it must show. */
    private static final double MARGIN = 12;

    private static final int MOST_SCAN_POINTS = 200;

    private PlanCurves() {}

    static List<Curve> of(Plan plan) {
        Solution solution = plan.solution();
        Timing timing = solution.timing();
        String label = timing instanceof MapTiming ? "Time per point" : "Phase length";
        Heading heading = new Heading(
                "phase",
                "Noise against " + label.toLowerCase(Locale.ROOT),
                new Axis("phase_length_s", label, "s"),
                NOISE);
        double fallback =
                Math.max(plan.withinFivePercent().high(), solution.receiver().allanTime() * 1e-6);
        double best = plan.best().phaseLength() > 0 ? plan.best().phaseLength() : fallback;
        Curve phase = sweep(solution, heading, timing::withPhase, timing.phase(), best);
        if (timing instanceof TwoLoopTiming loops) {
            Axis axis = new Axis("outer_phase_length_s", "Outer phase length", "s");
            Heading outer = new Heading("outer_phase", "Noise against outer phase length", axis, NOISE);
            double own = loops.outer().phase();
            double around = own > 0 ? own : solution.receiver().outer().allanTime() / MARGIN;
            return List.of(phase, sweep(solution, outer, loops::withOuterPhase, own, around));
        }
        return timing instanceof MapTiming map ? List.of(phase, scan(solution, map)) : List.of(phase);
    }

    /** Even steps in the logarithm, with the plan's own value among them if it is above 0. */
    static double[] logSteps(double from, double to, int steps, double own) {
        DoubleStream even = IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> from * Math.pow(to / from, step / (double) steps))
                .filter(value -> Math.abs(value - own) > 1e-9 * value);
        return DoubleStream.concat(even, DoubleStream.of(own).filter(value -> value > 0))
                .sorted()
                .toArray();
    }

    private static Curve sweep(Solution solution, Heading heading, DoubleFunction<Timing> at, double own, double best) {
        double shown = own > 0 ? own : best;
        double[] x = logSteps(Math.min(shown / 2, best / MARGIN), Math.max(shown * 2, best * MARGIN), STEPS, own);
        List<Timing> timings = Arrays.stream(x).mapToObj(at).toList();
        List<VarianceParts> variances = timings.stream()
                .map(timing -> timing.variance(solution.receiver()))
                .toList();
        Curve.Band band = null;
        NoiseUncertainty doubt = new NoiseUncertainty(solution);
        if (doubt.hasBand()) {
            List<Interval> ranges = timings.stream().map(doubt::band).toList();
            band = new Curve.Band(
                    line("band_low", "68 % range, low", ranges, Interval::low),
                    line("band_high", "68 % range, high", ranges, Interval::high));
        }
        Point point = own > 0 ? new Point(own, solution.variance().noiseVsIdeal()) : null;
        // Without drift, the worst point of a map is the one next to the reference.
        List<VarianceParts> driftless = IntStream.range(0, x.length)
                .mapToObj(i -> timings.get(i) instanceof MapTiming map
                        ? map.varianceAt(0, solution.receiver())
                        : variances.get(i))
                .toList();
        return new Curve(heading, x, withAndWithoutDrift(variances, driftless), point, band);
    }

    private static Curve scan(Solution solution, MapTiming map) {
        double points = map.layout().perScan();
        int worst = map.worstPoint(solution.receiver()) + 1;
        DoubleStream spread = IntStream.range(0, MOST_SCAN_POINTS)
                .mapToDouble(step -> 1 + Math.rint((points - 1) * step / (MOST_SCAN_POINTS - 1)));
        double[] x = DoubleStream.concat(spread, DoubleStream.of(worst))
                .distinct()
                .sorted()
                .toArray();
        List<VarianceParts> variances = Arrays.stream(x)
                .mapToObj(point -> map.varianceAt((int) point - 1, solution.receiver()))
                .toList();
        Heading heading = new Heading("scan", "Noise along a scan", new Axis("point", "Point in the scan", ""), NOISE);
        Point point = new Point(worst, solution.variance().noiseVsIdeal());
        return new Curve(heading, x, withAndWithoutDrift(variances, variances), point, null);
    }

    private static List<Line> withAndWithoutDrift(List<VarianceParts> variances, List<VarianceParts> driftless) {
        return List.of(
                line("plan", "With drift", variances, VarianceParts::noiseVsIdeal),
                line(
                        "no_drift",
                        "Without drift",
                        driftless,
                        parts -> Math.sqrt(parts.radiometric() + parts.deadTime())));
    }

    static <T> Line line(String name, String label, List<T> items, ToDoubleFunction<T> value) {
        return new Line(name, label, items.stream().mapToDouble(value).toArray());
    }
}
