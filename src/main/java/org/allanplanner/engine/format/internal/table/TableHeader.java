package org.allanplanner.engine.format.internal.table;

import java.util.List;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns, and what stands above them.
 *
 * @param line the line of names, or null if there is none
 * @param names the names as they are written; those of a wide table are decoded only when asked for
 * @param units a unit for each column, or nothing
 */
record TableHeader(@Nullable TextLine line, List<String> names, List<String> units, TablePreamble preamble) {
    long lineNumber() {
        return line == null ? 0 : line.number;
    }

    int width() {
        return names.size();
    }

    boolean has(int column) {
        return column < names.size() && !names.get(column).isEmpty();
    }

    /** The name with its unit, or nothing. It has no comma, since commas part the names in an option. */
    String name(int column) {
        if (!has(column)) {
            return "";
        }
        String name = names.get(column);
        String unit = column < units.size() ? units.get(column).replaceAll("^[\\[(](.*)[\\])]$", "$1") : "";
        return (unit.isEmpty() || unit.equals("-") ? name : name + " [" + unit + "]").replace(',', '.');
    }
}
