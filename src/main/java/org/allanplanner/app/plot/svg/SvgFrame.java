package org.allanplanner.app.plot.svg;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.app.plot.svg.Drawn.Axis;
import org.allanplanner.app.plot.svg.Drawn.Twin;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** One picture as it is drawn: the box of its data, its axes, and the markup so far. */
final class SvgFrame {
    static final String TEXT = "#1b2530";
    static final String MUTED = "#566270";
    /** About the width of a digit. */
    static final double LETTER = 7;

    static final Pattern SUBSCRIPT = Pattern.compile("_\\{([^}]*)}");
    private static final int MOST_NAMES = 12;

    final double left;
    final double right;
    final double top;
    final double bottom;
    final double width;
    private final double height;
    private final AxisScale x;
    private final AxisScale y;
    private final StringBuilder svg = new StringBuilder();

    /** The room to spare is for what stands above the box, and to its right. */
    SvgFrame(boolean wide, AxisScale x, AxisScale y, double spareAbove, double spareRight) {
        this.x = x;
        this.y = y;
        width = wide ? 760 : 380;
        height = (wide ? 320 : 245) + spareAbove;
        top = 8 + spareAbove;
        bottom = height - 42;
        left = 28
                + LETTER
                        * AxisScale.texts(yTicks()).stream()
                                .mapToInt(String::length)
                                .max()
                                .orElse(1);
        right = width - 14 - spareRight;
    }

    double across(double value) {
        return left + (right - left) * x.share(value);
    }

    double down(double value) {
        return bottom - (bottom - top) * y.share(value);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not among the dependencies.
    void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }

    void text(double atX, double atY, String anchor, String label) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", atX, atY, anchor, inSvg(label));
    }

    /** A title beside the box. One that is longer than the box is high moves down, to stay in the picture. */
    void upright(double atX, String label) {
        double middle = Math.min(height / 2, label.length() * LETTER * 0.45);
        add(
                "<text transform='translate(%.1f %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
                atX, Math.max(middle, (top + bottom) / 2), inSvg(label));
    }

    /** What is added up to {@link #endBox} shows only within the box. */
    void startBox() {
        add(
                "<svg x='%1$.1f' y='%2$.1f' width='%3$.1f' height='%4$.1f' viewBox='%1$.1f %2$.1f %3$.1f %4$.1f'>",
                left, top, right - left, bottom - top);
    }

    void endBox() {
        add("</svg>");
    }

    /** Both axes with their grid, ticks and titles. */
    void axes(Axis along, Axis up) {
        int room = (int) ((right - left) / 60);
        boolean named = !along.names().isEmpty() && along.names().size() <= Math.min(MOST_NAMES, 2 * room);
        double[] ticks = named
                ? IntStream.rangeClosed(1, along.names().size())
                        .asDoubleStream()
                        .toArray()
                : x.ticks(room);
        int letters = Math.max(4, (int) ((right - left) / Math.max(1, ticks.length) / LETTER) - 1);
        List<String> texts = named
                ? along.names().stream()
                        .map(name -> StringUtils.abbreviateMiddle(name, "…", letters))
                        .toList()
                : AxisScale.texts(ticks);
        for (int i = 0; i < ticks.length; i++) {
            add("<path d='M%.1f %.1fV%.1f' stroke='#e0e5ea'/>", across(ticks[i]), top, bottom + 4);
            text(across(ticks[i]), bottom + 17, "middle", texts.get(i));
        }
        double[] levels = yTicks();
        for (int i = 0; i < levels.length; i++) {
            add("<path d='M%.1f %.1fH%.1f' stroke='#e0e5ea'/>", left - 4, down(levels[i]), right);
            text(left - 7, down(levels[i]) + 4, "end", AxisScale.texts(levels).get(i));
        }
        add("<path d='M%.1f %.1fV%.1fH%.1f' stroke='%s' fill='none'/>", left, top, bottom, right, MUTED);
        text(
                (left + right) / 2,
                height - 7,
                "middle",
                along.title() + (named || along.names().isEmpty() ? "" : ", in the order of the table"));
        upright(12, up.title());
        along.twin().ifPresent(twin -> twin(twin, room - 1));
    }

    String markup(String title) {
        return String.format(
                Locale.ROOT,
                "<svg viewBox='0 0 %.0f %.0f' role='img' aria-label=\"%s\" font-size='11.5' fill='%s'>%s</svg>",
                width,
                height,
                withSubscripts(title, "$1"),
                TEXT,
                svg);
    }

    /** A label as text, in which only <code>_{…}</code> is markup. */
    private static String withSubscripts(String label, String replacement) {
        return SUBSCRIPT.matcher(StringEscapeUtils.escapeXml10(label)).replaceAll(replacement);
    }

    private void twin(Twin twin, int room) {
        double[] ends = {twin.offset() + twin.step() * x.min(), twin.offset() + twin.step() * x.max()};
        Arrays.sort(ends);
        double[] ticks = new AxisScale(false, ends[0], ends[1]).ticks(Math.max(2, room));
        for (int i = 0; i < ticks.length; i++) {
            double at = across((ticks[i] - twin.offset()) / twin.step());
            add("<path d='M%.1f %.1fv-4' stroke='%s'/>", at, top, MUTED);
            text(at, top - 9, "middle", AxisScale.texts(ticks).get(i));
        }
        text((left + right) / 2, top - 25, "middle", twin.label() + " (" + twin.unit() + ")");
    }

    private double[] yTicks() {
        return y.ticks((int) ((bottom - top) / 32));
    }

    private static String inSvg(String label) {
        return withSubscripts(label, "<tspan dy='3' font-size='9'>$1</tspan><tspan dy='-3'>&#8203;</tspan>");
    }
}
