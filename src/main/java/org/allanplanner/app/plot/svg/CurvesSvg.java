package org.allanplanner.app.plot.svg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.allanplanner.app.plot.svg.Drawn.CurveChart;
import org.allanplanner.app.plot.svg.Drawn.Mark;
import org.allanplanner.app.plot.svg.Drawn.Series;
import org.allanplanner.app.plot.svg.Drawn.Shade;

/** Draws a plot of curves, and its legend. */
final class CurvesSvg {
    /** The accent, and then colours after Okabe and Ito, which stay apart for colour-blind readers. */
    private static final List<String> PALETTE =
            List.of("#0b6a9c", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#8a7b00");

    private final CurveChart plot;
    private final SvgFrame frame;
    private final Map<String, String> legend = new LinkedHashMap<>();

    CurvesSvg(CurveChart plot, boolean wide) {
        this.plot = plot;
        List<Series> spanned =
                plot.series().stream().filter(series -> !series.clipped()).toList();
        AxisScale x =
                AxisScale.around(plot.x(), spanned.stream().flatMapToDouble(series -> Arrays.stream(series.x())), 0.03);
        DoubleStream marked =
                plot.marks().stream().filter(mark -> mark.axis().equals("y")).mapToDouble(Mark::value);
        AxisScale y = AxisScale.around(
                plot.y(),
                DoubleStream.concat(marked, spanned.stream().flatMapToDouble(series -> heights(series, x))),
                0.05);
        boolean labelled = plot.marks().stream()
                .anyMatch(mark -> mark.axis().equals("x") && !mark.label().isEmpty());
        frame = new SvgFrame(wide, x, y, plot.x().twin().isPresent() ? 32 : labelled ? 12 : 0, 0);
    }

    String draw() {
        frame.axes(plot.x(), plot.y());
        frame.startBox();
        plot.ranges().forEach(this::shade);
        plot.series().forEach(this::series);
        frame.endBox();
        marks();
        String entries = legend.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty())
                .map(entry -> "<span><svg width='22' height='10' aria-hidden='true'>" + entry.getValue() + "</svg>"
                        + SvgFigures.inHtml(entry.getKey()) + "</span>")
                .collect(Collectors.joining());
        return frame.markup(plot.title())
                + (legend.size() > 1
                                || plot.series().stream()
                                        .anyMatch(series -> series.pointing().isPresent())
                        ? "<div class='legend'>" + entries + "</div>"
                        : "");
    }

    /** An error bar that nears zero may not stretch a logarithmic axis far. */
    private DoubleStream heights(Series series, AxisScale x) {
        return IntStream.range(0, series.x().length)
                .filter(i -> series.x()[i] >= x.min() && series.x()[i] <= x.max())
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        series.y(i),
                        series.high(i),
                        plot.y().log() && series.y(i) > 0 ? Math.max(series.low(i), series.y(i) / 3) : series.low(i)));
    }

    private void shade(Shade range) {
        String fill = "fill='" + SvgFrame.MUTED + "' opacity='0.12'";
        frame.add(
                "<path d='M%.1f %.1fH%.1fV%.1fH%1$.1fz' %s/>",
                frame.across(range.from()), frame.top, frame.across(range.to()), frame.bottom, fill);
        legend.putIfAbsent(range.name(), "<rect width='22' height='10' " + fill + "/>");
    }

    private void series(Series series) {
        String colour = colour(series);
        String stroke = "fill='none' stroke='" + colour + "' stroke-width='" + (series.thin() ? "1" : "1.8") + "'"
                + (series.dashed() ? " stroke-dasharray='6 4'" : "");
        String dot = "fill='" + (series.hollow() ? "#fff" : colour) + "' stroke='" + colour + "'";
        String swatch = "";
        if (series.kind().equals("band")) {
            String fill = "fill='" + colour + "' opacity='0.25'";
            frame.add("<path d='%s' %s/>", band(series), fill);
            swatch = "<rect width='22' height='10' " + fill + "/>";
        } else {
            errorBars(series, colour);
        }
        if (series.kind().matches("line|joined")) {
            frame.add("<path d='%s' stroke-linejoin='round' %s/>", line(series), stroke);
            swatch += "<path d='M0 5H22' " + stroke + "/>";
        }
        if (series.kind().matches("points|joined|marker")) {
            double radius = series.kind().equals("marker") ? 4.5 : series.kind().equals("joined") ? 1.8 : 2.5;
            frame.add("<g %s>", dot);
            drawn(series)
                    .forEach(i -> frame.add(
                            "%s", symbol(series, frame.across(series.x()[i]), frame.down(series.y(i)), radius)));
            frame.add("</g>");
            swatch += "<g " + dot + ">" + symbol(series, 11, 5, 2.8) + "</g>";
        }
        legend.putIfAbsent(series.name(), swatch);
    }

    private static String symbol(Series series, double x, double y, double radius) {
        return series.pointing()
                .map(way -> String.format(
                        Locale.ROOT,
                        "<path d='M%.1f %.1f%s'/>",
                        x,
                        y,
                        way.equals("up") ? "m0-4l4 7h-8z" : "m0 4l4-7h-8z"))
                .orElseGet(() -> String.format(Locale.ROOT, "<circle cx='%.1f' cy='%.1f' r='%.1f'/>", x, y, radius));
    }

    private void errorBars(Series series, String colour) {
        String bars = drawn(series)
                .filter(i -> Double.isFinite(series.low(i)) && Double.isFinite(series.high(i)))
                .mapToObj(i -> "M" + point(series, i, series::low) + "L" + point(series, i, series::high))
                .collect(Collectors.joining());
        if (!bars.isEmpty()) {
            frame.add("<path d='%s' stroke='%s' opacity='0.7'/>", bars, colour);
        }
    }

    /** A value that cannot be drawn leaves a gap. */
    private String line(Series series) {
        return drawn(series)
                .mapToObj(i -> (i > 0 && drawn(series, i - 1, series::y) ? "L" : "M") + point(series, i, series::y))
                .collect(Collectors.joining());
    }

    /** One closed shape for each stretch without a gap. */
    private String band(Series series) {
        StringBuilder path = new StringBuilder();
        int start = 0;
        for (int end = 0; end <= series.x().length; end++) {
            if (end == series.x().length || !drawn(series, end, series::high) || Double.isNaN(series.low(end))) {
                for (int i = start; i < end; i++) {
                    path.append(i == start ? 'M' : 'L').append(point(series, i, series::high));
                }
                for (int i = end - 1; i >= start; i--) {
                    path.append('L').append(point(series, i, series::low));
                }
                start = end + 1;
            }
        }
        return path.toString();
    }

    /** A label that would run into the one before it is left out. */
    private void marks() {
        double free = 0;
        String dashes = "stroke='" + SvgFrame.MUTED + "' stroke-dasharray='2 3'";
        for (Mark mark : plot.marks().stream()
                .sorted(Comparator.comparingDouble(Mark::value))
                .toList()) {
            double at = mark.axis().equals("x") ? frame.across(mark.value()) : frame.down(mark.value());
            if (mark.axis().equals("y") && at >= frame.top && at <= frame.bottom) {
                frame.add("<path d='M%.1f %.1fH%.1f' %s/>", frame.left, at, frame.right, dashes);
                frame.text(frame.right - 3, at - 4, "end", mark.label());
            } else if (mark.axis().equals("x") && at >= frame.left && at <= frame.right) {
                frame.add("<path d='M%.1f %.1fV%.1f' %s/>", at, frame.top, frame.bottom, dashes);
                double half = mark.label().replaceAll("[_{}]", "").length() * SvgFrame.LETTER / 2.2;
                double middle = Math.min(at, frame.right + 12 - half);
                if (half > 0 && middle - half >= free) {
                    frame.text(middle, frame.top + (plot.x().twin().isPresent() ? 12 : -6), "middle", mark.label());
                    free = middle + half;
                }
            }
        }
    }

    private IntStream drawn(Series series) {
        return IntStream.range(0, series.x().length).filter(i -> drawn(series, i, series::y));
    }

    private boolean drawn(Series series, int index, IntToDoubleFunction height) {
        return plot.x().draws(series.x()[index]) && plot.y().draws(height.applyAsDouble(index));
    }

    private String point(Series series, int index, IntToDoubleFunction height) {
        return String.format(
                Locale.ROOT, "%.1f %.1f", frame.across(series.x()[index]), frame.down(height.applyAsDouble(index)));
    }

    private String colour(Series series) {
        int index = series.colour()
                .orElseGet(() -> plot.series().stream()
                        .filter(other -> other.colour().isEmpty())
                        .toList()
                        .indexOf(series));
        return index < 0 ? SvgFrame.MUTED : PALETTE.get(index % PALETTE.size());
    }
}
