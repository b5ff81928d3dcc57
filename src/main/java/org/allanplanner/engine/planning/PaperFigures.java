package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.allanplanner.engine.planning.Curve.Axis;
import org.allanplanner.engine.planning.Curve.Heading;
import org.allanplanner.engine.planning.Curve.Line;
import org.allanplanner.engine.planning.Curve.Point;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.PairSearch;
import org.allanplanner.engine.planning.internal.timing.PairTiming;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Figs. 10–13 of the paper, in units of t_A′, with a line for the plan's own dead time or drift index. */
final class PaperFigures {
    private static final Axis PHASE = new Axis("relative_phase_length", "Phase length / Allan time", "");
    private static final Axis DEAD_TIME = new Axis("relative_dead_time", "Dead time / Allan time", "");
    private static final Axis DRIFT = new Axis("noise_vs_radiometric", "Noise vs radiometric", "");
    private static final List<Double> DEAD_TIMES = List.of(0.01, 0.1, 1.0);
    private static final List<Double> ALPHAS = List.of(0.7, 1.0, 1.5, 2.0, 3.0);
    private static final int STEPS = 48;

    private record Optimum(double x, VarianceParts variance) {}

    private final double alpha;
    private final double x;
    private final double d;
    /** The plan's symmetric loop. A map has none, and so no point on these figures. */
    private final @Nullable VarianceParts own;

    private PaperFigures(Solution solution) {
        AveragedStability receiver = solution.receiver().over(null);
        PairTiming pair = new PairTiming(
                solution.timing().phase(), solution.inputs().switching().deadTime());
        boolean symmetric = !(solution.timing() instanceof MapTiming) && pair.phase() > 0;
        alpha = receiver.alpha();
        x = symmetric ? pair.phase() / receiver.allanTime() : 0;
        d = pair.deadTime() / receiver.allanTime();
        own = symmetric ? pair.variance(receiver) : null;
    }

    static List<Curve> of(Solution solution) {
        PaperFigures figures = new PaperFigures(solution);
        List<Curve> curves = new ArrayList<>(List.of(figures.againstPhase()));
        curves.addAll(figures.againstDeadTime());
        return curves;
    }

    private Curve againstPhase() {
        double[] phases = around(x, 0.01);
        AveragedStability receiver = AveragedStability.unit(alpha);
        List<Line> lines = new ArrayList<>();
        for (double deadTime : ownFirst(d, DEAD_TIMES)) {
            double[] noise = Arrays.stream(phases)
                    .map(phase ->
                            new PairTiming(phase, deadTime).variance(receiver).noiseVsIdeal())
                    .toArray();
            String value = Quantity.NUMBER.format(deadTime);
            lines.add(new Line(lines.isEmpty() ? "plan" : "d_" + value, "d = " + value, noise));
        }
        Heading heading = new Heading("fig10", "Noise for several dead times (Fig. 10)", PHASE, PlanCurves.NOISE);
        return new Curve(heading, phases, lines, own == null ? null : new Point(x, own.noiseVsIdeal()), null);
    }

    private List<Curve> againstDeadTime() {
        double[] deadTimes = around(d, 0.001);
        Map<Double, List<Optimum>> optima = new LinkedHashMap<>();
        for (double index : ownFirst(alpha, ALPHAS)) {
            AveragedStability receiver = AveragedStability.unit(index);
            optima.put(
                    index,
                    Arrays.stream(deadTimes)
                            .mapToObj(deadTime -> optimum(receiver, deadTime))
                            .toList());
        }
        Heading phase = new Heading("fig11", "Best phase length (Fig. 11)", DEAD_TIME, PHASE);
        Heading drift = new Heading("fig12", "What drift adds at the best phase (Fig. 12)", DEAD_TIME, DRIFT);
        Heading total = new Heading("fig13", "Total noise at the best phase (Fig. 13)", DEAD_TIME, PlanCurves.NOISE);
        return List.of(
                figure(phase, deadTimes, optima, Optimum::x),
                figure(drift, deadTimes, optima, optimum -> optimum.variance.noiseVsRadiometric()),
                figure(total, deadTimes, optima, optimum -> optimum.variance.noiseVsIdeal()));
    }

    private Curve figure(
            Heading heading, double[] deadTimes, Map<Double, List<Optimum>> optima, ToDoubleFunction<Optimum> value) {
        List<Line> lines = new ArrayList<>();
        optima.forEach((index, along) -> {
            String text = Quantity.NUMBER.format(index);
            lines.add(PlanCurves.line(lines.isEmpty() ? "plan" : "alpha_" + text, "α = " + text, along, value));
        });
        Point point = own == null || d == 0 ? null : new Point(d, value.applyAsDouble(new Optimum(x, own)));
        return new Curve(heading, deadTimes, lines, point, null);
    }

    private static Optimum optimum(AveragedStability receiver, double deadTime) {
        double phase = PairSearch.byPaper(receiver, deadTime, 1);
        return new Optimum(phase, new PairTiming(phase, deadTime).variance(receiver));
    }

    /** From the usual start to 10, widened to hold the plan's own value. */
    private static double[] around(double value, double start) {
        return PlanCurves.logSteps(
                value > 0 ? Math.min(start, value / 2) : start, Math.max(10, 2 * value), STEPS, value);
    }

    /** The plan's value, and those of the usual ones that would not bear the same label. */
    private static List<Double> ownFirst(double value, List<Double> usual) {
        String label = Quantity.NUMBER.format(value);
        return Stream.concat(
                        Stream.of(value),
                        usual.stream()
                                .filter(other -> !Quantity.NUMBER.format(other).equals(label)))
                .toList();
    }
}
