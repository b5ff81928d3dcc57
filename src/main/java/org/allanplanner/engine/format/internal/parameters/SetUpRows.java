package org.allanplanner.engine.format.internal.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Words;

/** Reads a table that has names in its header and a set-up in each row. */
final class SetUpRows {
    private static final Pattern LABELS = Pattern.compile("(?i)|band|receiver|source|target|no\\.?|#|index|unnamed: 0");

    private final ParameterRow header;
    private final ParameterRow units;
    private final List<ParameterRow> body;
    private final SetUps setUps;

    SetUpRows(ParameterRow header, List<ParameterRow> below, SetUps setUps) {
        this.header = header;
        this.setUps = setUps;
        this.body = new ArrayList<>(below);
        body.removeIf(row -> row.isComment() || row.cells().equals(header.cells()));
        this.units = !body.isEmpty() && ParameterRow.areUnits(body.get(0).cells()) ? body.remove(0) : ParameterRow.NONE;
    }

    /** Where spaces part the cells, a short row is refused, since it does not show which value it lacks */
    List<List<ParameterEntry>> read(boolean spaced) {
        List<String> names =
                IntStream.range(0, header.cells().size()).mapToObj(this::name).toList();
        List<List<ParameterEntry>> each = new ArrayList<>();
        for (ParameterRow row : body) {
            if (row.isTotal()) {
                setUps.warn("footer_skipped", "Line " + row.line() + " is taken as a row of totals, and is left out.");
            } else if (!row.isEmptyFrom(names.size()) || (spaced && row.cells().size() < names.size())) {
                setUps.refuse(
                        Problem.FILE,
                        "Line " + row.line() + " has "
                                + Words.count(row.cells().size(), "cell") + ", but the header has "
                                + names.size()
                                + ". Correct it; a value that contains the separator needs quotes.");
            } else {
                each.add(IntStream.range(0, Math.min(names.size(), row.cells().size()))
                        .mapToObj(column -> ParameterEntry.of(names.get(column), row.cell(column), row.line()))
                        .toList());
            }
        }
        return each;
    }

    /** A column's name with its unit. One that is to be passed over is called a note. */
    private String name(int column) {
        String name = header.cell(column);
        if (ParameterNames.isKnown(name)) {
            return ParameterRow.withUnit(name, units.cell(column));
        }
        if (body.stream().allMatch(row -> row.cell(column).isEmpty())) {
            return ParameterNames.NOTE;
        }
        if (column == 0 && holdsLabels(name)) {
            boolean counts =
                    name.isEmpty() && body.stream().allMatch(row -> row.cell(0).matches("\\d+"));
            return counts || header.cells().stream().anyMatch(cell -> ParameterNames.means(cell, "name"))
                    ? ParameterNames.NOTE
                    : "name";
        }
        if (name.isEmpty()) {
            setUps.refuse(
                    Problem.FILE,
                    "Column " + (column + 1) + " has values, but no name in line " + header.line()
                            + ". Name it, or delete it.");
        } else {
            setUps.refuseUnknown(ParameterEntry.of(name, "", header.line()));
        }
        return ParameterNames.NOTE;
    }

    /** A first column of texts names the set-ups, whatever its heading. */
    private boolean holdsLabels(String name) {
        return LABELS.matcher(name).matches()
                || (!ParameterNames.isNear(name)
                        && body.stream().noneMatch(row -> ParameterValues.startsWithNumber(row.cell(0))));
    }
}
