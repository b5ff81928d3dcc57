package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.Source;

/** Reads a table from a sheet of an xlsx workbook. */
public final class WorkbookReader implements RunReader {
    private static final int MOST_SHEETS = 50;

    @Override
    public List<String> formats() {
        return List.of("xlsx");
    }

    @Override
    public boolean recognises(Source source, Reading reading) {
        String head = source.has(0, "PK\3\4") ? new String(source.head(), StandardCharsets.ISO_8859_1) : "";
        return head.contains("[Content_Types].xml") || head.contains("xl/work") || head.contains("_rels/.rels");
    }

    @Override
    public Recording read(Source source, Reading reading) throws IOException {
        Workbook book = Workbook.of(source.path(), bytes -> {
            reading.checkUnpacked(bytes);
            reading.progress().report(0);
        });
        return TableReader.read(TableFinder.find(sheet(book, choose(book, reading)), reading), reading);
    }

    private static String choose(Workbook book, Reading reading) throws IOException {
        List<String> names = book.sheets();
        if (names.isEmpty()) {
            throw Messages.broken("The workbook is empty. Check that it is the right one.");
        }
        String given = reading.options().get(ReadOption.SHEET);
        if (given != null
                && !names.contains(given)
                && given.matches("[1-9]\\d?")
                && Integer.parseInt(given) <= names.size()) {
            String name = names.get(Integer.parseInt(given) - 1);
            reading.stated(ReadOption.SHEET, name, names);
            return name;
        }
        String named = reading.named(ReadOption.SHEET, names);
        if (named != null) {
            return named;
        }
        List<String> tables = new ArrayList<>();
        for (String name : names.subList(0, Math.min(names.size(), MOST_SHEETS))) {
            if (names.size() == 1 || holdsTable(sheet(book, name), reading)) {
                tables.add(name);
            }
        }
        if (tables.size() != 1) {
            throw reading.ask(
                    ReadOption.SHEET,
                    "The workbook has " + names.size() + " sheets, and they are never mixed.",
                    tables.isEmpty() ? names : tables);
        }
        reading.guessed(ReadOption.SHEET, tables.get(0), names, "No other sheet holds a table of numbers.");
        return tables.get(0);
    }

    /** Notes and settings have hardly any rows that start with a number or a time, or hold several. */
    private static boolean holdsTable(TextSource sheet, Reading reading) throws IOException {
        try (Lines lines = sheet.lines(reading, reading.progress().part(0, 0))) {
            Cells cells = new Cells('\t', Cells.JUDGED_CELLS);
            return Sample.of(lines, 0).rows().stream()
                            .map(cells::split)
                            .filter(row -> CellKind.of(row, 0).isValue()
                                    || CellKind.of(row, 2).isValue()
                                    || (row.isEmpty(0) && !row.isWords() && row.filled() > 0))
                            .count()
                    >= 4;
        }
    }

    private static TextSource sheet(Workbook book, String name) {
        return new TextSource() {
            @Override
            public InputStream open(Progress progress) throws IOException {
                return book.open(name, progress);
            }

            @Override
            public boolean isSheet() {
                return true;
            }
        };
    }
}
