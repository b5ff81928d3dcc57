package org.allanplanner.engine.format.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.JoinedParts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.table.TableFinder;
import org.allanplanner.engine.format.internal.table.TableReader;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;

/** Reads a table from a sheet of an xlsx workbook. */
public final class WorkbookReader implements RunReader {
    private static final int MOST_SHEETS = 100;
    private static final String ALL = "*";

    @Override
    public List<String> formats() {
        return List.of("xlsx");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        String head = source.has(0, "PK\3\4") ? new String(source.head(), StandardCharsets.ISO_8859_1) : "";
        return head.contains("[Content_Types].xml") || head.contains("xl/work") || head.contains("_rels/.rels");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        Workbook book = Workbook.of(source.path(), reading);
        List<String> names = book.sheets();
        List<String> chosen = choose(book, names, reading);
        if (chosen.size() == 1) {
            return read(book, chosen.get(0), reading);
        }
        Map<String, JoinedParts.PartReader> sheets = new LinkedHashMap<>();
        chosen.forEach(name -> sheets.put(name, part -> read(book, name, part)));
        Recording joined = JoinedParts.ifAlike(sheets, reading);
        if (joined == null) {
            throw reading.ask(
                    ReadOption.SHEET,
                    "The workbook has " + names.size() + " sheets, which are not the parts of one run.",
                    chosen.isEmpty() ? names : chosen);
        }
        reading.guessed(
                ReadOption.SHEET,
                ALL,
                Stream.concat(Stream.of(ALL), names.stream()).toList(),
                "The sheets are alike, and follow each other in time.");
        return joined;
    }

    private static Recording read(Workbook book, String name, Reading reading) throws IOException {
        return TableReader.read(TableFinder.find(sheet(book, name), reading), reading);
    }

    /** The sheet that the user named, or else all that hold tables. */
    private static List<String> choose(Workbook book, List<String> names, Reading reading) throws IOException {
        if (names.isEmpty()) {
            throw ReaderMessages.broken("The workbook is empty. Check that it is the right one.");
        }
        String given = reading.options().get(ReadOption.SHEET);
        if (given != null
                && !names.contains(given)
                && given.matches("[1-9]\\d?")
                && Integer.parseInt(given) <= names.size()) {
            String name = names.get(Integer.parseInt(given) - 1);
            reading.stated(ReadOption.SHEET, name, names);
            return List.of(name);
        }
        String named = ALL.equals(given) ? null : reading.named(ReadOption.SHEET, names);
        if (named != null) {
            return List.of(named);
        }
        List<String> tables = new ArrayList<>();
        for (String name : names.subList(0, Math.min(names.size(), MOST_SHEETS))) {
            if (names.size() == 1 || holdsTable(sheet(book, name), reading)) {
                tables.add(name);
            }
        }
        if (tables.size() == 1) {
            reading.guessed(ReadOption.SHEET, tables.get(0), names, "No other sheet holds a table of numbers.");
        }
        return names.size() > MOST_SHEETS ? List.of() : tables;
    }

    /** Notes and settings have hardly any rows that start with a number or a time, or hold several. */
    private static boolean holdsTable(TextSource sheet, Reading reading) throws IOException {
        try (TextLines lines = sheet.lines(reading, reading.progress().part(0, 0))) {
            LineCells cells = new LineCells('\t', LineCells.JUDGED_CELLS);
            return TextSample.of(lines, 0).rows().stream()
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
