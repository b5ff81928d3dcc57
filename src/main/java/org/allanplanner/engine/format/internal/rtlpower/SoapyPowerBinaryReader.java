package org.allanplanner.engine.format.internal.rtlpower;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads what soapy_power writes with {@code -F soapy_power_bin}, in version 2. Each hop has the signature, a version
 * byte, five doubles (start and stop time; start, stop and step frequency), two longs (samples, bytes), two spare bytes,
 * and its bins as float32. All are little-endian.
 */
public final class SoapyPowerBinaryReader implements RunReader {
    private static final String SIGNATURE = "SDRFF\2";
    private static final int HEADER_BYTES = 64;
    private static final int TIME_AT = 6;
    private static final int STOP_TIME_AT = 14;
    private static final int LOW_AT = 22;
    private static final int STEP_AT = 38;
    private static final int SIZE_AT = 54;

    @Override
    public List<String> formats() {
        return List.of("soapy_power_bin");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return source.has(0, SIGNATURE);
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        return SweepJoiner.read(progress -> new Hops(source, reading, progress), reading, SweepJoiner.Writer.OTHER);
    }

    private static final class Hops implements SweepHop.Stream {
        private final InputStream in;
        private final long size;
        private final Reading reading;
        private long at;

        Hops(SourceFile source, Reading reading, Progress progress) throws IOException {
            this.size = source.size();
            this.in = new BufferedInputStream(
                    new TextSource.Followed(Files.newInputStream(source.path()), size, progress));
            this.reading = reading;
        }

        @Override
        public @Nullable SweepHop next() throws IOException {
            if (at + HEADER_BYTES > size) {
                return null;
            }
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            long bytes = header.getLong(SIZE_AT);
            String signature = new String(header.array(), 0, SIGNATURE.length(), StandardCharsets.ISO_8859_1);
            if (!signature.equals(SIGNATURE) || bytes <= 0 || bytes % Float.BYTES != 0) {
                throw ReaderMessages.broken(
                        "No spectrum of soapy_power starts at byte " + at + ". Copy the file again.");
            }
            if (at == 0 && bytes > size - HEADER_BYTES) {
                throw ReaderMessages.cutShort("the first spectrum", (double) bytes, size - HEADER_BYTES);
            }
            reading.checkShape(0, bytes / Float.BYTES);
            ByteBuffer bins = ByteBuffer.wrap(in.readNBytes((int) Math.min(bytes, 1 << 30)))
                    .order(ByteOrder.LITTLE_ENDIAN);
            double[] values = new double[bins.capacity() / Float.BYTES];
            Arrays.setAll(values, bin -> bins.getFloat(bin * Float.BYTES));
            SweepHop hop = new SweepHop(
                    "byte " + at,
                    header.getDouble(TIME_AT),
                    header.getDouble(STOP_TIME_AT) - header.getDouble(TIME_AT),
                    header.getDouble(LOW_AT),
                    header.getDouble(STEP_AT),
                    values);
            at += HEADER_BYTES + bytes;
            return hop;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
