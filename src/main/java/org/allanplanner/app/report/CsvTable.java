package org.allanplanner.app.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.DocumentReader;

/** A table as CSV: one header line, numbers at full precision, and an empty cell for "not known". */
final class CsvTable {
    private final List<List<String>> rows = new ArrayList<>();

    CsvTable(String header) {
        rows.add(List.of(header.split(",", -1)));
    }

    /** Adds a row. A cell is a number, a text, an enum constant, or an optional one of these. */
    CsvTable row(Object... cells) {
        rows.add(Stream.of(cells).map(CsvTable::cell).toList());
        return this;
    }

    /** Adds a row for each value of the first {@code double[]}. A cell that is no such array is repeated. */
    CsvTable columns(Object... cells) {
        int count = Stream.of(cells)
                .filter(double[].class::isInstance)
                .mapToInt(column -> ((double[]) column).length)
                .findFirst()
                .orElse(0);
        for (int row = 0; row < count; row++) {
            int index = row;
            row(Stream.of(cells).map(cell -> at(cell, index)).toArray());
        }
        return this;
    }

    boolean isEmpty() {
        return rows.size() < 2;
    }

    String text() {
        StringWriter text = new StringWriter();
        CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text);
        rows.forEach(writer::writeRecord);
        return text.toString();
    }

    private static Object at(Object cell, int index) {
        if (cell instanceof double[] column) {
            return index < column.length ? column[index] : Double.NaN;
        }
        return cell;
    }

    private static String cell(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(CsvTable::cell).orElse("");
        }
        if (value instanceof OptionalDouble optional) {
            return cell(optional.orElse(Double.NaN));
        }
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? cell(optional.getAsInt()) : "";
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "";
        }
        return value instanceof Enum<?> constant ? DocumentReader.spelling(constant) : asText(value.toString());
    }

    /** A spreadsheet would run a text that starts like a formula. An apostrophe keeps it a text. */
    private static String asText(String text) {
        String line = PlanWords.printable(text);
        return line.matches("\\s*[-+=@].*") && !line.matches("[-+][\\d.]+") ? "'" + line : line;
    }
}
