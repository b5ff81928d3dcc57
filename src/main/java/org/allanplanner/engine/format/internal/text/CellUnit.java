package org.allanplanner.engine.format.internal.text;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit that follows the number within a cell, as in "8.07 µW".
 *
 * @param base the unit without its prefix, in which the cell is read
 */
record CellUnit(String number, double factor, String base) {
    private static final Pattern CELL =
            Pattern.compile("(.*[\\d.])\\h?(?:([pnuµμmkMG]?)(s|W|V|K|Hz)|(min|h|sec|dB[mWV]?|dBFS|°C))");
    private static final Map<String, Double> FACTORS = Map.ofEntries(
            Map.entry("p", 1e-12),
            Map.entry("n", 1e-9),
            Map.entry("u", 1e-6),
            Map.entry("µ", 1e-6),
            Map.entry("μ", 1e-6),
            Map.entry("m", 1e-3),
            Map.entry("k", 1e3),
            Map.entry("M", 1e6),
            Map.entry("G", 1e9),
            Map.entry("min", 60.0),
            Map.entry("h", 3600.0));

    /** The parts of a cell, or null if it ends in no known unit. */
    static @Nullable CellUnit of(String cell) {
        Matcher match = CELL.matcher(cell);
        if (!match.matches()) {
            return null;
        }
        String whole = match.group(4);
        return whole == null
                ? new CellUnit(match.group(1), FACTORS.getOrDefault(match.group(2), 1.0), match.group(3))
                : new CellUnit(
                        match.group(1), FACTORS.getOrDefault(whole, 1.0), Label.seconds(whole) == null ? whole : "s");
    }
}
