package org.allanplanner.engine.format.internal.parameters;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.jspecify.annotations.Nullable;

/** The cells of a CSV file or a sheet that has a set-up in each row, or a parameter in each row. */
final class ParameterGrid {
    private static final int SEARCHED_ROWS = 100;
    private static final int MOST_CELLS = 1_000_000;

    private final List<ParameterRow> rows;
    private final char separator;

    private ParameterGrid(List<ParameterRow> rows, char separator) {
        this.rows = rows;
        this.separator = separator;
    }

    static ParameterGrid of(String text, char separator) {
        List<ParameterRow> rows = new ArrayList<>();
        long count = 0;
        String spaced = separator == ' ' ? text.replaceAll("(?m)^[ \\t]+", "").replaceAll("[ \\t]+", " ") : text;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .ofCsvRecord(spaced)) {
            for (Iterator<CsvRecord> records = reader.iterator(); records.hasNext() && count < MOST_CELLS; ) {
                CsvRecord record = records.next();
                List<String> cells = record.getFields().stream()
                        .map(cell -> cell.replaceAll("\\s+", " ").strip())
                        .toList();
                count += cells.size();
                if (cells.stream().anyMatch(cell -> !cell.matches("[-:= ]*"))) {
                    rows.add(new ParameterRow(record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException | UncheckedIOException e) {
            rows.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (count >= MOST_CELLS) {
            rows.subList(Math.min(rows.size(), SEARCHED_ROWS), rows.size()).clear();
            if (new ParameterGrid(rows, separator).evidence() > 1) {
                throw new LimitExceededException(
                        Problem.FILE, "The table has more cells than the limit of " + MOST_CELLS + ". Split it.");
            }
        }
        return new ParameterGrid(rows, separator);
    }

    /** How many known names stand where a table has them. */
    long evidence() {
        ParameterRow header = header();
        return header == null ? (separator == ' ' ? 0 : namesBelow(nameColumn())) : header.knownNames();
    }

    void read(SetUps setUps) {
        ParameterRow header = header();
        List<List<ParameterEntry>> each = header == null
                ? new ParameterRows(rows, nameColumn()).read()
                : new SetUpRows(header, rows.subList(rows.indexOf(header) + 1, rows.size()), setUps)
                        .read(separator == ' ');
        ParameterValues values =
                new ParameterValues(each.stream().flatMap(List::stream).toList(), separator == ';');
        each.forEach(entries -> setUps.add(entries, values));
    }

    /** The row with most known names, unless a column has more. */
    private @Nullable ParameterRow header() {
        return rows.stream()
                .limit(SEARCHED_ROWS)
                .filter(row -> row.knownNames() > 1
                        && row.cells().stream().noneMatch(cell -> cell.contains("=") || cell.endsWith(":")))
                .filter(row -> separator != ' '
                        || (!row.isComment()
                                && 3 * row.knownNames() > 2L * row.cells().size()))
                .max(Comparator.comparingLong(ParameterRow::knownNames))
                .filter(row -> row.knownNames() >= namesBelow(nameColumn()))
                .orElse(null);
    }

    private int nameColumn() {
        return Stream.of(0, 1, 2)
                .max(Comparator.comparingLong(this::namesBelow))
                .orElseThrow();
    }

    private long namesBelow(int column) {
        return rows.stream()
                .limit(SEARCHED_ROWS)
                .filter(row -> row.cells().size() > 1
                        && !row.isComment()
                        && !row.cell(column + 1).startsWith("="))
                .map(row -> row.cell(column))
                .filter(name -> !name.matches(".*[=:].+"))
                .map(name -> ParameterNames.of(List.of(), name))
                .filter(Objects::nonNull)
                .map(ParameterNames.Meaning::field)
                .distinct()
                .count();
    }
}
