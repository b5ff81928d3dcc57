package org.allanplanner.app.report;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.Curve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;

/** The noise of a plan against its phase length, as an SVG picture that needs no script, font or style sheet. */
final class PlanSvg {
    private static final double LEFT = 62;
    private static final double RIGHT = 668;
    private static final double TOP = 34;
    private static final double BOTTOM = 270;
    private static final String ACCENT = "#0b62a4";

    private final Plan plan;
    private final Curve curve;
    private final double[] x;
    private final double low;
    private final double high;
    private final StringBuilder svg = new StringBuilder();

    private PlanSvg(Plan plan) {
        this.plan = plan;
        curve = Planner.curves(plan).phase();
        x = curve.x();
        double least = Arrays.stream(curve.lines().get(0).y()).min().orElseThrow();
        low = Math.min(
                1,
                curve.band()
                        .map(band -> Arrays.stream(band.low().y()).min().orElseThrow())
                        .orElse(1.0));
        high = Math.max(least * 1.5, plan.noiseVsIdeal() * 1.15);
    }

    static String of(Plan plan) {
        return new PlanSvg(plan).draw();
    }

    private String draw() {
        add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 680 316' role='img' font-size='12' fill='#333'>");
        add("<title>%s</title><clipPath id='plot'>%s</clipPath>", curve.title(), box(LEFT, RIGHT, "#fff"));
        add("<g clip-path='url(#plot)'>");
        shade(plan.withinFivePercent(), "#edf3f8");
        shade(plan.withinOnePercent(), "#d5e5f1");
        add("</g>");
        axes();
        add("<g clip-path='url(#plot)' fill='none'>");
        curve.band()
                .ifPresent(band -> add(
                        "<polygon points='%s %s' fill='%s' opacity='0.2'/>",
                        points(band.low().y(), false), points(band.high().y(), true), ACCENT));
        add(
                "<polyline points='%s' stroke='#666' stroke-dasharray='5 4'/>",
                points(curve.lines().get(1).y(), false));
        add(
                "<polyline points='%s' stroke='%s' stroke-width='2'/></g>",
                points(curve.lines().get(0).y(), false), ACCENT);
        curve.point()
                .ifPresent(point -> add(
                        "<circle cx='%.1f' cy='%.1f' r='5' fill='%s' stroke='#fff'/>",
                        across(point.x()), down(point.y()), ACCENT));
        add(
                "<text x='%.0f' y='18'>Solid: with drift. Dashed: without. Shaded: within 1 %% and 5 %% of the best.%s</text></svg>",
                LEFT, curve.band().isPresent() ? " Band: 68 % range." : "");
        return svg.toString();
    }

    private void axes() {
        double last = x[x.length - 1];
        int first = (int) Math.floor(Math.log10(x[0]));
        int decades = (int) Math.ceil(Math.log10(last)) - first;
        for (int decade = 0; decade <= decades; decade += 1 + decades / 8) {
            for (int digit : decades > 4 ? new int[] {1} : new int[] {1, 2, 5}) {
                double tick = digit * Math.pow(10, first + decade);
                if (tick >= x[0] && tick <= last) {
                    add("<path d='M%.1f %.0fV%.0f' stroke='#0002'/>", across(tick), TOP, BOTTOM);
                    add(
                            "<text x='%.1f' y='%.0f' text-anchor='middle'>%s</text>",
                            across(tick), BOTTOM + 17, PlanWords.number(tick));
                }
            }
        }
        double rough = (high - low) / 6;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * power)
                .filter(size -> size >= rough)
                .min()
                .orElseThrow();
        for (long tick = (long) Math.ceil(low / step - 1e-9); tick * step <= high; tick++) {
            add("<path d='M%.0f %.1fH%.0f' stroke='#0002'/>", LEFT, down(tick * step), RIGHT);
            add(
                    "<text x='%.0f' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT - 7, down(tick * step) + 4, PlanWords.number(tick * step));
        }
        add("<path d='M%.0f %.0fV%.0fH%.0f' stroke='#666' fill='none'/>", LEFT, TOP, BOTTOM, RIGHT);
        add(
                "<text x='%.0f' y='308' text-anchor='middle'>%s (s)</text>",
                (LEFT + RIGHT) / 2, curve.xAxis().label());
        add(
                "<text transform='translate(15 %.0f) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, curve.yAxis().label());
    }

    private void shade(Interval phases, String colour) {
        svg.append(box(across(Math.max(x[0], phases.low())), across(Math.max(x[0], phases.high())), colour));
    }

    private static String box(double from, double to, String colour) {
        return String.format(
                Locale.ROOT,
                "<rect x='%.1f' y='%.0f' width='%.1f' height='%.0f' fill='%s'/>",
                from,
                TOP,
                to - from,
                BOTTOM - TOP,
                colour);
    }

    private String points(double[] y, boolean backwards) {
        return IntStream.range(0, x.length)
                .map(i -> backwards ? x.length - 1 - i : i)
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", across(x[i]), Math.max(-1000, down(y[i]))))
                .collect(Collectors.joining(" "));
    }

    private double across(double phase) {
        return LEFT + (RIGHT - LEFT) * Math.log(phase / x[0]) / Math.log(x[x.length - 1] / x[0]);
    }

    private double down(double noise) {
        return BOTTOM - (BOTTOM - TOP) * (noise - low) / (high - low);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not among the dependencies.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
