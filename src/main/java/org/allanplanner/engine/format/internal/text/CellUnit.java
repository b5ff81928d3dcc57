package org.allanplanner.engine.format.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.FileUnit;
import org.jspecify.annotations.Nullable;

/**
 * A unit that follows the number within a cell, as in "8.07 µW".
 *
 * @param base the unit without its prefix, in which the cell is read
 */
public record CellUnit(String number, double factor, String base) {
    private static final Pattern CELL =
            Pattern.compile("(.*[\\d.])\\h?([pnuµμmkMG]?(?:s|W|V|K|Hz)|min|h|sec|dB[mWV]?|dBFS|°C)");

    /** Every cell of a column has its unit, so each of the few that are possible is read only once. */
    private static final Map<String, FileUnit> UNITS = new ConcurrentHashMap<>();

    /** The parts of a cell, or null if it ends in no known unit. */
    public static @Nullable CellUnit of(String cell) {
        Matcher match = CELL.matcher(cell);
        if (!match.matches()) {
            return null;
        }
        FileUnit unit = UNITS.computeIfAbsent(match.group(2), FileUnit::of);
        return new CellUnit(match.group(1), unit.factor(), unit.base().isEmpty() ? unit.text() : unit.base());
    }
}
