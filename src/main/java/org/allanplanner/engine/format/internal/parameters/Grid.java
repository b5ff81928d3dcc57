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
final class Grid {
    private static final int SEARCHED_ROWS = 100;
    private static final int MOST_CELLS = 1_000_000;

    private final List<Row> rows;
    private final char separator;

    private Grid(List<Row> rows, char separator) {
        this.rows = rows;
        this.separator = separator;
    }

    static Grid of(String text, char separator) {
        List<Row> rows = new ArrayList<>();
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
                    rows.add(new Row(record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException | UncheckedIOException e) {
            rows.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (count >= MOST_CELLS) {
            rows.subList(Math.min(rows.size(), SEARCHED_ROWS), rows.size()).clear();
            if (new Grid(rows, separator).evidence() > 1) {
                throw new LimitExceededException(
                        Problem.FILE, "The table has more cells than the limit of " + MOST_CELLS + ". Split it.");
            }
        }
        return new Grid(rows, separator);
    }

    /** How many known names stand where a table has them. */
    long evidence() {
        Row header = header();
        return header == null ? (separator == ' ' ? 0 : namesBelow(nameColumn())) : header.knownNames();
    }

    void read(SetUps setUps) {
        Row header = header();
        List<List<Entry>> each = header == null
                ? new ParameterRows(rows, nameColumn()).read()
                : new SetUpRows(header, rows.subList(rows.indexOf(header) + 1, rows.size()), setUps)
                        .read(separator == ' ');
        Values values = new Values(each.stream().flatMap(List::stream).toList(), separator == ';');
        each.forEach(entries -> setUps.add(entries, values));
    }

    /** The row with most known names, unless a column has more. */
    private @Nullable Row header() {
        return rows.stream()
                .limit(SEARCHED_ROWS)
                .filter(row -> row.knownNames() > 1
                        && row.cells().stream().noneMatch(cell -> cell.contains("=") || cell.endsWith(":")))
                .filter(row -> separator != ' '
                        || (!row.isComment()
                                && 3 * row.knownNames() > 2L * row.cells().size()))
                .max(Comparator.comparingLong(Row::knownNames))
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
                .map(name -> Names.of(List.of(), name))
                .filter(Objects::nonNull)
                .map(Names.Meaning::field)
                .distinct()
                .count();
    }
}
