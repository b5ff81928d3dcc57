package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.Locale;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.planning.MapPlan;

/** Draws the rows of a map with their turns, the first scan among them, and its moves from and to the reference. */
final class MapPattern extends Div {
    private static final double LEFT = 100;
    private static final double WIDEST = 220;
    private static final double HIGHEST = 150;
    private static final double MIDDLE = 85;
    private static final double REFERENCE = 34;

    /** More rows would run together, so the drawing then keeps only their proportions. */
    private static final int MOST_ROWS = 36;

    private final int rows;
    private final double width;
    private final double step;

    /** For a map that has rows, with the sentence that says the same. */
    MapPattern(MapPlan map, String words) {
        int allRows = map.rows().orElseThrow();
        rows = Math.min(MOST_ROWS, allRows);
        double shape = (allRows - 1.0) / Math.max(1, map.pointsPerRow().orElseThrow() - 1);
        width = Math.max(20, Math.min(WIDEST, HIGHEST / shape));
        step = rows == 1 ? 0 : Math.min(HIGHEST / (rows - 1), Math.max(4, width * shape / (rows - 1)));
        int scanned = (int) Math.max(1, Math.round((double) map.rowsPerScan().orElseThrow() * rows / allRows));
        double part = 1.0 / map.scansPerRow().orElseThrow();
        double end = LEFT + (scanned % 2 == 0 ? 0 : part * width);

        String svg = "<svg viewBox='0 0 340 170' aria-hidden='true'>"
                + "<path class='rows' d='" + serpentine(rows, 1) + "'/>"
                + format(
                        "<path class='moves' d='M%.1f %.1fL%.1f %.1fL%.1f %.1f'/>",
                        LEFT, top(), REFERENCE, MIDDLE, end, top() + (scanned - 1) * step)
                + "<path class='scan' stroke-width='2' d='" + serpentine(scanned, part) + "'/>"
                + format(
                        "<circle cx='%.1f' cy='%.1f' r='5'/><text x='%.1f' y='%.1f'>Reference</text>",
                        REFERENCE, MIDDLE, REFERENCE, MIDDLE + 20)
                + "</svg>";
        addClassName("map-pattern");
        add(
                new H2("The pattern, with its first scan in colour"),
                new Svg(svg),
                box("bar-key", new Div(Symbols.in(words))));
    }

    private double top() {
        return MIDDLE - step * (rows - 1) / 2;
    }

    /** So many rows, there and back, each this part of the width. */
    private String serpentine(int count, double part) {
        StringBuilder path = new StringBuilder(format("M%.1f %.1f", LEFT, top()));
        for (int row = 0; row < count; row++) {
            boolean outwards = row % 2 == 0;
            path.append(format("h%.1f", (outwards ? 1 : -1) * part * width));
            if (row < count - 1) {
                path.append(format("a%.2f %.2f 0 0 %d 0 %.2f", step / 2, step / 2, outwards ? 1 : 0, step));
            }
        }
        return path.toString();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
