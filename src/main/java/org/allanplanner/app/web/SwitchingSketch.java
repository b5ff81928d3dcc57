package org.allanplanner.app.web;

import com.vaadin.flow.component.Svg;
import java.util.Locale;
import java.util.stream.IntStream;

/** Sketches a drifting receiver output, cut into R-S-S-R phases with the mean level of each. It is not data. */
final class SwitchingSketch {
    private static final int WIDTH = 300;
    private static final int DEAD_TIME = 10;

    private SwitchingSketch() {}

    /** The sketch for a number of cycles, which all have the same dead time. */
    static Svg of(int cycles) {
        double phase = ((double) WIDTH / cycles - 2 * DEAD_TIME) / 4;
        StringBuilder svg = new StringBuilder("<svg viewBox='0 0 300 150' aria-hidden='true'>");
        StringBuilder means = new StringBuilder();
        double start = 0;
        for (int index = 0; index < 4 * cycles; index++) {
            boolean source = index % 4 == 1 || index % 4 == 2;
            String kind = source ? "source" : "reference";
            svg.append(format("<rect class='%s wash' x='%.1f' width='%.1f' height='128'/>", kind, start, phase));
            svg.append(format("<rect class='%s' x='%.1f' y='128' width='%.1f' height='22'/>", kind, start, phase));
            if (phase > DEAD_TIME) {
                svg.append(format("<text x='%.1f' y='143'>%s</text>", start + phase / 2, source ? "S" : "R"));
            }
            means.append(format(
                    "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='4'/>",
                    kind, start, meanLevel(start, phase) - 2, phase));
            start += phase + (index % 2 == 0 ? DEAD_TIME : 0);
        }
        svg.append("<polyline points='");
        IntStream.rangeClosed(0, WIDTH / 2).forEach(step -> svg.append(format("%d,%.1f ", 2 * step, level(2 * step))));
        return new Svg(svg.append("'/>").append(means).append("</svg>").toString());
    }

    private static double level(double time) {
        return 66
                + 42 * Math.cos(time / 52)
                + 7 * Math.sin(time / 17)
                + 2 * Math.sin(time / 3.1) * Math.cos(time / 1.3);
    }

    private static double meanLevel(double start, double length) {
        return IntStream.range(0, (int) length)
                .mapToDouble(step -> level(start + step))
                .average()
                .orElseThrow();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
