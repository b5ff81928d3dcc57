package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextEncoding;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV, ECSV and tables parted by spaces, in any of the three layouts. */
public final class TableReader implements RunReader {
    private static final int FEWEST_DUMP_COLUMNS = 5;

    @Override
    public List<String> formats() {
        return List.of("text");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        ReadOptions options = reading.options();
        byte[] head = source.head();
        boolean raw = options.has(ReadOption.RAW_CHANNELS) || options.has(ReadOption.RAW_TYPE);
        return options.has(ReadOption.ENCODING) || (TextEncoding.isText(head) && (!raw || TextEncoding.hasLines(head)));
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        TextSource text = TextSource.of(source, reading);
        TextSample sample = TableFinder.sample(text, reading, -1);
        TextTableShape table = TableFinder.find(plain(text, sample, reading), reading);
        String separated = switch (table.separator) {
            case '\t' -> text.equals(table.source) ? "tsv" : "text";
            case LineCells.WHITESPACE -> "text";
            default -> "csv";
        };
        reading.format(EcsvText.starts(sample) ? "ecsv" : LabviewText.starts(sample) ? "lvm" : separated);
        return read(table, reading);
    }

    /** Rewrites a dialect as a plain table, unless the user says how the text is to be parted. */
    private static TextSource plain(TextSource text, TextSample sample, Reading reading) throws IOException {
        if (EcsvText.starts(sample)) {
            return EcsvText.plain(text, sample, reading);
        }
        refuseMarkup(sample);
        if (reading.options().has(ReadOption.DELIMITER) || reading.options().has(ReadOption.HEADER_ROW)) {
            return text;
        }
        return LabviewText.starts(sample)
                ? LabviewText.plain(text, sample, reading)
                : Objects.requireNonNullElse(LabelledRows.plain(text, sample, reading), text);
    }

    /** A table below a line of JSON or XML is read, so the last line must be markup too. */
    private static void refuseMarkup(TextSample sample) {
        List<TextLine> rows = sample.rows();
        if (!rows.isEmpty()
                && rows.get(0).start(200).text().matches("(?is)\\s*((\\[\\s*)?\\{.*|\\[|<(\\?xml|!doctype|html).*)")
                && rows.get(rows.size() - 1).start(200).text().matches("(?s)\\s*([<{}\"]|\\[\\s*\\{).*")) {
            throw ReaderMessages.broken(
                    "The file is JSON, XML or HTML, from which no run is read. Save the run as CSV with a row for each dump,"
                            + " such as with pandas, or with Astropy for a VOTable.");
        }
    }

    public static Recording read(TextTableShape table, Reading reading) throws IOException {
        reading.firstRows()
                .show(
                        table.width,
                        table.rows.size(),
                        table::name,
                        (row, column) -> table.rows.get(row).text(column));
        List<TableColumn> time = TimeColumns.find(table, reading);
        Optional<TableColumn> axis = reading.isPart() ? spectrumAxis(table, time, reading) : Optional.empty();
        if (axis.isPresent()) {
            reading.guessed(ReadOption.LAYOUT, "columns", List.of(), "Each part lists the channels of one dump.");
            List<TableColumn> stamps =
                    time.stream().filter(column -> column.distinct() == 1).toList();
            return new LongLayout(table, reading, TimeColumns.read(stamps, table, reading), axis.get()).read();
        }
        String named = reading.options().get(ReadOption.CHANNEL_COLUMN);
        Optional<TableColumn> channel = named == null
                ? LongLayout.channelColumn(table, time)
                : Optional.of(table.find(named, ReadOption.CHANNEL_COLUMN, reading));
        String layout = reading.options().get(ReadOption.LAYOUT);
        if (layout == null) {
            layout = named != null ? "long" : likeliestLayout(table, time, channel.orElse(null), reading);
        }
        reading.guessed(
                ReadOption.LAYOUT,
                layout,
                List.of(),
                switch (layout) {
                    case "long" -> "One column lists the channel of each row.";
                    case "columns" -> "The header holds the dumps, or the first column lists the channels.";
                    default -> "Each row is taken as one dump.";
                });
        if (layout.equals("columns")) {
            return new ColumnLayout(table, reading).read();
        }
        if (layout.equals("rows")) {
            return new RowLayout(table, reading, TimeColumns.read(time, table, reading)).read();
        }
        List<String> choices = table.names(column -> !time.contains(column));
        TableColumn listing = channel.orElseThrow(
                () -> reading.ask(ReadOption.CHANNEL_COLUMN, "No column looks like a list of channels.", choices));
        reading.guessed(ReadOption.CHANNEL_COLUMN, listing.name, choices, "Its values tell the channels apart.");
        List<TableColumn> others =
                time.stream().filter(column -> column.index != listing.index).toList();
        return new LongLayout(table, reading, TimeColumns.read(others, table, reading), listing).read();
    }

    /** In a part that is the spectrum of one dump, the column of its frequencies. */
    private static Optional<TableColumn> spectrumAxis(TextTableShape table, List<TableColumn> time, Reading reading) {
        String layout = reading.options().get(ReadOption.LAYOUT);
        boolean timed = time.stream()
                .anyMatch(column -> column.distinct() > 1 && (column.label.isTime() || column.kind == CellKind.STAMP));
        if (timed
                || table.width >= FEWEST_DUMP_COLUMNS
                || "rows".equals(layout)
                || reading.options().has(ReadOption.TIME_UNIT)) {
            return Optional.empty();
        }
        return table.columns.stream()
                .filter(column -> column.isEven() && column.distinct() == table.rows.size())
                .filter(column -> column.named
                        ? column.label.listsChannels()
                        : layout != null || NumericTimes.couldBeFrequencies(column))
                .max(Comparator.comparing(column -> !column.isCounter()));
    }

    private static String likeliestLayout(
            TextTableShape table, List<TableColumn> time, @Nullable TableColumn channel, Reading reading) {
        if (channel != null) {
            IntPredicate taken =
                    index -> index == channel.index || time.stream().anyMatch(column -> column.index == index);
            // A frequency beside a whole spectrum is the tuning, not a list of channels.
            if (new DataColumns(table, reading, table.marked(taken)::get).likelyCount() == 1 || channel.cycles()) {
                return "long";
            }
        }
        askIfFrequencies(table, time, reading);
        boolean timed = time.stream()
                .anyMatch(column -> column.kind == CellKind.STAMP
                        || (column.label.isTime() && !column.label.isChannel() && !column.isNumbered()));
        return !timed && ColumnLayout.fits(table) ? "columns" : "rows";
    }

    /** A given dump time makes the unit of a first column needless, but must not hide that it may be no time at all. */
    private static void askIfFrequencies(TextTableShape table, List<TableColumn> time, Reading reading) {
        ReadOptions options = reading.options();
        if (time.size() != 1
                || table.width < FEWEST_DUMP_COLUMNS
                || !options.has(ReadOption.DUMP_TIME)
                || options.has(ReadOption.TIME_COLUMN)
                || options.has(ReadOption.TIME_UNIT)) {
            return;
        }
        TableColumn first = time.get(0);
        if (!first.named && first.isNumeric() && NumericTimes.couldBeFrequencies(first)) {
            throw reading.ask(
                    ReadOption.LAYOUT,
                    "The first column has no name. If it holds times, each row is a dump; if it holds frequencies, each column is.",
                    List.of("rows", "columns"));
        }
    }
}
