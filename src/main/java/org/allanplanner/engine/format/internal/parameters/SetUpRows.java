package org.allanplanner.engine.format.internal.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.internal.Messages;

/** Reads a table that has names in its header and a set-up in each row. */
final class SetUpRows {
    private static final Pattern LABELS = Pattern.compile("(?i)|band|receiver|source|target|no\\.?|#|index|unnamed: 0");

    private final Row header;
    private final Row units;
    private final List<Row> body;
    private final SetUps setUps;

    SetUpRows(Row header, List<Row> below, SetUps setUps) {
        this.header = header;
        this.setUps = setUps;
        this.body = new ArrayList<>(below);
        body.removeIf(row -> row.isComment() || row.cells().equals(header.cells()));
        this.units = !body.isEmpty() && Row.areUnits(body.get(0).cells()) ? body.remove(0) : Row.NONE;
    }

    /** Where spaces part the cells, a short row is refused, since it does not show which value it lacks */
    List<List<Entry>> read(boolean spaced) {
        List<String> names =
                IntStream.range(0, header.cells().size()).mapToObj(this::name).toList();
        List<List<Entry>> each = new ArrayList<>();
        for (Row row : body) {
            if (row.isTotal()) {
                setUps.warn("footer_skipped", "Line " + row.line() + " is taken as a row of totals, and is left out.");
            } else if (!row.isEmptyFrom(names.size()) || (spaced && row.cells().size() < names.size())) {
                setUps.refuse(
                        Problem.FILE,
                        "Line " + row.line() + " has "
                                + Messages.count(row.cells().size(), "cell") + ", but the header has " + names.size()
                                + ". Correct it; a value that contains the separator needs quotes.");
            } else {
                each.add(IntStream.range(0, Math.min(names.size(), row.cells().size()))
                        .mapToObj(column -> Entry.of(names.get(column), row.cell(column), row.line()))
                        .toList());
            }
        }
        return each;
    }

    /** A column's name with its unit. One that is to be passed over is called a note. */
    private String name(int column) {
        String name = header.cell(column);
        if (Names.isKnown(name)) {
            return Row.withUnit(name, units.cell(column));
        }
        if (body.stream().allMatch(row -> row.cell(column).isEmpty())) {
            return Names.NOTE;
        }
        if (column == 0 && holdsLabels(name)) {
            boolean counts =
                    name.isEmpty() && body.stream().allMatch(row -> row.cell(0).matches("\\d+"));
            return counts || header.cells().stream().anyMatch(cell -> Names.means(cell, "name")) ? Names.NOTE : "name";
        }
        if (name.isEmpty()) {
            setUps.refuse(
                    Problem.FILE,
                    "Column " + (column + 1) + " has values, but no name in line " + header.line()
                            + ". Name it, or delete it.");
        } else {
            setUps.refuseUnknown(Entry.of(name, "", header.line()));
        }
        return Names.NOTE;
    }

    /** A first column of texts names the set-ups, whatever its heading. */
    private boolean holdsLabels(String name) {
        return LABELS.matcher(name).matches()
                || (!Names.isNear(name) && body.stream().noneMatch(row -> Values.startsWithNumber(row.cell(0))));
    }
}
