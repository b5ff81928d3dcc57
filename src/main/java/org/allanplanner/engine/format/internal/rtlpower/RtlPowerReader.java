package org.allanplanner.engine.format.internal.rtlpower;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.table.TableRows;
import org.allanplanner.engine.format.internal.table.TimeColumns;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.LineCount;
import org.allanplanner.engine.format.internal.text.StampClock;
import org.allanplanner.engine.format.internal.text.TextEncoding;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads the CSV of rtl_power, which soapy_power, rx_power and hackrf_sweep also write. Each line is one hop: date, time,
 * lowest and highest frequency, bin width, samples, and the bins in dB.
 */
public final class RtlPowerReader implements RunReader {
    private static final int JUDGED_LINES = 8;
    private static final int JUDGED_BYTES = 300;

    @Override
    public List<String> formats() {
        return List.of("rtl_power");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return TextEncoding.isText(source.head()) && Dialect.of(source.head()) != null;
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        Dialect dialect = Dialect.of(source.head());
        if (dialect == null) {
            throw ReaderMessages.broken(
                    "The file does not start as rtl_power's do: date, time, Hz low, Hz high, Hz step,"
                            + " samples, dB, dB and so on. Leave out " + ReaderMessages.name(ReadOption.FORMAT) + ".");
        }
        TextSource text = TextSource.of(source, reading);
        Hops[] last = new Hops[1];
        Recording recording = SweepJoiner.read(
                progress -> last[0] = new Hops(text.lines(reading, progress), dialect, reading),
                reading,
                SweepJoiner.Writer.RTL_POWER);
        last[0].skipped.warn(reading, "lines_skipped", "of text or cut short, left out");
        return recording;
    }

    /** @param timeCells 2 for a date and a time; 1 where a fork writes Unix time */
    private record Dialect(char separator, CellNumbers numbers, int timeCells) {
        static @Nullable Dialect of(byte[] head) {
            List<TextLine> lines = TextEncoding.decode(head)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .limit(JUDGED_LINES)
                    .map(line -> TextLine.of(line.substring(0, Math.min(line.length(), JUDGED_BYTES))))
                    .toList();
            for (char separator : List.of(',', ';', '\t')) {
                for (int timeCells = 2; timeCells > 0; timeCells--) {
                    Dialect dialect = new Dialect(separator, CellNumbers.EITHER, timeCells);
                    if (lines.stream().anyMatch(dialect::fits)) {
                        return dialect;
                    }
                }
            }
            return null;
        }

        private boolean fits(TextLine line) {
            LineCells cells = new LineCells(separator, JUDGED_BYTES).split(line);
            double low = numbers.read(cells, timeCells);
            double high = numbers.read(cells, timeCells + 1);
            double bins = (high - low) / numbers.read(cells, timeCells + 2);
            double samples = numbers.read(cells, timeCells + 3);
            int written = cells.filled() - timeCells - 4;
            boolean whole = line.length() < JUDGED_BYTES;
            boolean timed = timeCells == 1
                    ? Double.isFinite(numbers.read(cells, 0)) && numbers.read(cells, 0) > 1e9
                    : CellKind.of(cells, 0).isValue() && CellKind.of(cells, 1) == CellKind.STAMP;
            // Cropping makes the count differ from the width over the step by a bin or two.
            return timed
                    && low >= 0
                    && high - low >= 1000
                    && samples == Math.rint(samples)
                    && Double.isFinite(bins + samples)
                    && written > 0
                    && bins > 0.99
                    && (whole ? Math.abs(written - bins) < 3 : bins > written - 3)
                    && !(numbers.read(cells, timeCells + 4) > 0.01 * high);
        }
    }

    private static final class Hops implements SweepHop.Stream {
        private final TextLines lines;
        private final Dialect dialect;
        private final Reading reading;
        private final LineCells cells;
        private final StampClock clock;
        private final DateStamp stamp = new DateStamp();
        private final LineCount skipped = new LineCount();

        Hops(TextLines lines, Dialect dialect, Reading reading) {
            this.lines = lines;
            this.dialect = dialect;
            this.reading = reading;
            this.cells = new LineCells(dialect.separator, TableRows.mostCells(reading));
            this.clock = new StampClock(reading);
        }

        @Override
        public @Nullable SweepHop next() throws IOException {
            while (lines.next()) {
                TextLine line = lines.line();
                if (line.isComment() || cells.split(line).filled() == 0) {
                    continue;
                }
                TableRows.checkWidth(cells, reading);
                if (cells.filled() > dialect.timeCells + 4 && CellKind.of(cells, 0) != CellKind.TEXT) {
                    return hop(line);
                }
                skipped.add(line);
            }
            return null;
        }

        private SweepHop hop(TextLine line) {
            int first = dialect.timeCells;
            try {
                // A spreadsheet may have turned the date into a number. The time of day is then enough.
                int[] stamped = Double.isFinite(dialect.numbers.read(cells, 0)) ? new int[] {1} : new int[] {0, 1};
                double time = first == 1 ? number(0) : TimeColumns.seconds(cells, stamped, stamp, clock);
                double[] values = new double[cells.filled() - first - 4];
                Arrays.setAll(values, bin -> number(first + 4 + bin));
                return new SweepHop("line " + line.number, time, Double.NaN, number(first), number(first + 2), values);
            } catch (TableRows.BadCell e) {
                throw ReaderMessages.broken("Line " + line.number + " has " + ReaderMessages.quote(cells.text(e.column))
                        + ", which is not " + e.getMessage() + ". Correct or delete that line.");
            }
        }

        private double number(int cell) {
            return TableRows.number(dialect.numbers, cells, cell);
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
