package org.allanplanner.engine.format.internal.parameters;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One row of a table of parameters. A cell past the last one is empty. */
record ParameterRow(long line, List<String> cells) {
    static final ParameterRow NONE = new ParameterRow(0, List.of());

    private static final int JUDGED_CELLS = 100;
    private static final Pattern UNIT =
            Pattern.compile("(?i)[\\[(]?(?:[nuµμm]?s|sec|min|h|[kmgt]?hz|[muµμ]?k|k?m/s|deg|°|%)[\\])]?");

    /** Whether some of the cells are units, and none is a value. */
    static boolean areUnits(List<String> cells) {
        return cells.stream().noneMatch(cell -> ParameterValues.startsWithNumber(cell) && !cell.equals("1"))
                && cells.stream().anyMatch(UNIT.asMatchPredicate());
    }

    /** A name with a unit that stands in a cell of its own. */
    static String withUnit(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit.replaceAll("[\\[\\]()]", "") + "]";
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isEmptyFrom(int column) {
        return cells.stream().skip(column).allMatch(String::isEmpty);
    }

    /** The first cells, from right to left. */
    ParameterRow reversed(int width) {
        return new ParameterRow(
                line,
                IntStream.range(0, width)
                        .mapToObj(column -> cell(width - 1 - column))
                        .toList());
    }

    boolean isTotal() {
        return cell(0).matches("(?i)(grand )?totals?:?|sum|summe|gesamt");
    }

    boolean isComment() {
        return cell(0).matches("#(?!\\d).*|//.*");
    }

    /** How many parameters it names, if it could be a header. */
    long knownNames() {
        return cells.stream().anyMatch(ParameterValues::startsWithNumber)
                ? 0
                : cells.stream()
                        .limit(JUDGED_CELLS)
                        .filter(ParameterNames::isKnown)
                        .count();
    }
}
