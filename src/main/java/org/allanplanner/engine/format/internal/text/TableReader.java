package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.Source;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV, ECSV and tables parted by spaces, in any of the three layouts. */
public final class TableReader implements RunReader {
    private static final int FEWEST_DUMP_COLUMNS = 5;

    @Override
    public List<String> formats() {
        return List.of("text");
    }

    @Override
    public boolean recognises(Source source, Reading reading) {
        ReadOptions options = reading.options();
        byte[] head = source.head();
        boolean raw = options.has(ReadOption.RAW_CHANNELS) || options.has(ReadOption.RAW_TYPE);
        return options.has(ReadOption.ENCODING) || (Encoding.isText(head) && (!raw || Encoding.hasLines(head)));
    }

    @Override
    public Recording read(Source source, Reading reading) throws IOException {
        Table table = TableFinder.find(TextSource.of(source, reading), reading);
        reading.format(
                table.header.preamble().isEcsv()
                        ? "ecsv"
                        : switch (table.separator) {
                            case '\t' -> "tsv";
                            case Cells.WHITESPACE -> "text";
                            default -> "csv";
                        });
        return read(table, reading);
    }

    static Recording read(Table table, Reading reading) throws IOException {
        List<Column> time = TimeColumns.find(table, reading);
        String named = reading.options().get(ReadOption.CHANNEL_COLUMN);
        Optional<Column> channel = named == null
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
        Column listing = channel.orElseThrow(
                () -> reading.ask(ReadOption.CHANNEL_COLUMN, "No column looks like a list of channels.", choices));
        reading.guessed(ReadOption.CHANNEL_COLUMN, listing.name, choices, "Its values tell the channels apart.");
        List<Column> others =
                time.stream().filter(column -> column.index != listing.index).toList();
        return new LongLayout(table, reading, TimeColumns.read(others, table, reading), listing).read();
    }

    private static String likeliestLayout(Table table, List<Column> time, @Nullable Column channel, Reading reading) {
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
    private static void askIfFrequencies(Table table, List<Column> time, Reading reading) {
        ReadOptions options = reading.options();
        if (time.size() != 1
                || table.width < FEWEST_DUMP_COLUMNS
                || !options.has(ReadOption.DUMP_TIME)
                || options.has(ReadOption.TIME_COLUMN)
                || options.has(ReadOption.TIME_UNIT)) {
            return;
        }
        Column first = time.get(0);
        if (!first.named && first.isNumeric() && NumericTimes.couldBeFrequencies(first)) {
            throw reading.ask(
                    ReadOption.LAYOUT,
                    "The first column has no name. If it holds times, each row is a dump; if it holds frequencies, each column is.",
                    List.of("rows", "columns"));
        }
    }
}
