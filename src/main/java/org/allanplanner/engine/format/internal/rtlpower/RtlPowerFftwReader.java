package org.allanplanner.engine.format.internal.rtlpower;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.StampClock;
import org.allanplanner.engine.format.internal.text.TextEncoding;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of rtl_power_fftw, which soapy_power also writes. Each hop is a block: comments with the start and the
 * end of the acquisition, then a frequency and a power on each line.
 */
public final class RtlPowerFftwReader implements RunReader {
    private static final String START = "# Acquisition start:";
    private static final String END = "# Acquisition end:";

    @Override
    public List<String> formats() {
        return List.of("rtl_power_fftw");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        String head = TextEncoding.decode(source.head());
        return head.contains(START) && head.contains("# frequency [Hz] power spectral density");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        TextSource text = TextSource.of(source, reading);
        String head = TextEncoding.decode(source.head());
        if (head.contains("# soapy_power output")) {
            reading.format("soapy_power");
        }
        boolean linear = head.contains("density [") && !head.contains("density [dB");
        return SweepJoiner.read(
                progress -> new Hops(text.lines(reading, progress), reading),
                reading,
                linear ? SweepJoiner.Writer.LINEAR : SweepJoiner.Writer.OTHER);
    }

    private static final class Hops implements SweepHop.Stream {
        private final TextLines lines;
        private final Reading reading;
        private final LineCells cells = new LineCells(LineCells.WHITESPACE, 3);
        private final StampClock clock;
        private double nextTime = Double.NaN;

        Hops(TextLines lines, Reading reading) {
            this.lines = lines;
            this.reading = reading;
            this.clock = new StampClock(reading);
        }

        @Override
        public @Nullable SweepHop next() throws IOException {
            DoubleStream.Builder values = DoubleStream.builder();
            double time = nextTime;
            double end = Double.NaN;
            double low = Double.NaN;
            double high = Double.NaN;
            long firstLine = 0;
            int bins = 0;
            while (lines.next()) {
                TextLine line = lines.line();
                if (line.isComment()) {
                    boolean starts = takeStart(line);
                    if (starts && bins > 0) {
                        break;
                    }
                    time = starts ? nextTime : time;
                    end = says(line, END) ? stamp(line, END) : end;
                } else if (isBin(line)) {
                    high = CellNumbers.EITHER.read(cells, 0);
                    low = bins == 0 ? high : low;
                    firstLine = bins == 0 ? line.number : firstLine;
                    values.add(CellNumbers.EITHER.read(cells, 1));
                    reading.checkShape(0, ++bins);
                }
            }
            return bins == 0
                    ? null
                    : new SweepHop(
                            "line " + firstLine,
                            time,
                            end - time,
                            low,
                            (high - low) / (bins - 1),
                            values.build().toArray());
        }

        private boolean takeStart(TextLine line) {
            boolean starts = says(line, START);
            nextTime = starts ? stamp(line, START) : nextTime;
            return starts;
        }

        private static boolean says(TextLine line, String label) {
            return line.start(200).text().strip().startsWith(label);
        }

        private double stamp(TextLine line, String label) {
            DateStamp stamp = new DateStamp();
            boolean whole = stamp.add(line.start(200).text().strip().substring(label.length())) && stamp.isWhole();
            return whole ? clock.seconds(stamp, line.number) : Double.NaN;
        }

        /** The program's own messages may stand between the lines. A last line without its end may be cut anywhere. */
        private boolean isBin(TextLine line) {
            if (cells.split(line).count() == 0 || CellKind.of(cells, 0) == CellKind.TEXT) {
                return false;
            }
            boolean good = cells.count() == 2
                    && Double.isFinite(CellNumbers.EITHER.read(cells, 0))
                    && CellNumbers.EITHER.read(cells, 1) != CellNumbers.UNREADABLE;
            if (!good && line.ended) {
                throw ReaderMessages.broken("Line " + line.number + " reads "
                        + ReaderMessages.quote(line.start(200).text())
                        + ", but it must hold a frequency and a power. Correct it.");
            }
            return good;
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
