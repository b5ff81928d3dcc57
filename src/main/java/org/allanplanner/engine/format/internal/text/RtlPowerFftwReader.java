package org.allanplanner.engine.format.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.Source;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of rtl_power_fftw, which soapy_power also writes. Each hop is a block: comments with the start and the
 * end of the acquisition, then a frequency and a power on each line.
 */
public final class RtlPowerFftwReader implements RunReader {
    private static final String START = "# Acquisition start:";

    @Override
    public List<String> formats() {
        return List.of("rtl_power_fftw");
    }

    @Override
    public boolean recognises(Source source, Reading reading) {
        String head = Encoding.decode(source.head());
        return head.contains(START) && head.contains("# frequency [Hz] power spectral density");
    }

    @Override
    public Recording read(Source source, Reading reading) throws IOException {
        TextSource text = TextSource.of(source, reading);
        String head = Encoding.decode(source.head());
        if (head.contains("# soapy_power output")) {
            reading.format("soapy_power");
        }
        boolean linear = head.contains("density [") && !head.contains("density [dB");
        return Sweeps.read(
                progress -> new Hops(text.lines(reading, progress), reading),
                reading,
                linear ? Sweeps.Writer.LINEAR : Sweeps.Writer.OTHER);
    }

    private static final class Hops implements Hop.Stream {
        private final Lines lines;
        private final Reading reading;
        private final Cells cells = new Cells(Cells.WHITESPACE, 3);
        private final Clock clock;
        private double nextTime = Double.NaN;

        Hops(Lines lines, Reading reading) {
            this.lines = lines;
            this.reading = reading;
            this.clock = new Clock(reading);
        }

        @Override
        public @Nullable Hop next() throws IOException {
            DoubleStream.Builder values = DoubleStream.builder();
            double time = nextTime;
            double low = Double.NaN;
            double high = Double.NaN;
            long firstLine = 0;
            int bins = 0;
            while (lines.next()) {
                Line line = lines.line();
                if (line.isComment()) {
                    boolean starts = takeStart(line);
                    if (starts && bins > 0) {
                        break;
                    }
                    time = starts ? nextTime : time;
                } else if (isBin(line)) {
                    high = Numbers.EITHER.read(cells, 0);
                    low = bins == 0 ? high : low;
                    firstLine = bins == 0 ? line.number : firstLine;
                    values.add(Numbers.EITHER.read(cells, 1));
                    reading.checkShape(0, ++bins);
                }
            }
            return bins == 0
                    ? null
                    : new Hop(
                            "line " + firstLine,
                            time,
                            low,
                            (high - low) / (bins - 1),
                            values.build().toArray());
        }

        private boolean takeStart(Line line) {
            String text = line.start(200).text().strip();
            if (!text.startsWith(START)) {
                return false;
            }
            Stamp stamp = new Stamp();
            boolean whole = stamp.add(text.substring(START.length())) && stamp.isWhole();
            nextTime = whole ? clock.seconds(stamp, line.number) : Double.NaN;
            return true;
        }

        /** The program's own messages may stand between the lines. A last line without its end may be cut anywhere. */
        private boolean isBin(Line line) {
            if (cells.split(line).count() == 0 || CellKind.of(cells, 0) == CellKind.TEXT) {
                return false;
            }
            boolean good = cells.count() == 2
                    && Double.isFinite(Numbers.EITHER.read(cells, 0))
                    && Numbers.EITHER.read(cells, 1) != Numbers.UNREADABLE;
            if (!good && line.ended) {
                throw Messages.broken("Line " + line.number + " reads "
                        + Messages.quote(line.start(200).text())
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
