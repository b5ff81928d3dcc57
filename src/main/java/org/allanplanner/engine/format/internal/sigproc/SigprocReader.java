package org.allanplanner.engine.format.internal.sigproc;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.PackedBits;
import org.allanplanner.engine.format.internal.array.SeriesChoice;
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.allanplanner.engine.internal.Words;

/** SIGPROC filterbanks and time series: a header, then for each dump every IF's channels. */
public final class SigprocReader implements RunReader {
    private static final int FILTERBANK = 1;
    private static final int TIME_SERIES = 2;
    private static final int MOST_IFS = 4096;
    private static final List<String> BYTE_TYPES = List.of("uint8", "int8");

    @Override
    public List<String> formats() {
        return List.of("sigproc");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return source.has(0, "\f\0\0\0HEADER_START") || source.has(0, "\0\0\0\fHEADER_START");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        MappedBytes bytes = reading.map(source.path());
        SigprocHeader header = new SigprocHeader(bytes);
        int kind = (int) header.number("data_type", FILTERBANK);
        if (kind > TIME_SERIES && kind != 6) {
            throw ReaderMessages.broken(
                    "The SIGPROC file has data_type " + kind + ", a folded profile or a spectrum, which"
                            + " has no time axis. Give the filterbank or the time series.");
        }
        int channels = kind == TIME_SERIES ? 1 : (int) header.number("nchans", 0);
        int ifs = (int) header.number("nifs", 1);
        int bits = (int) header.number("nbits", 0);
        if (channels < 1
                || ifs < 1
                || ifs > MOST_IFS
                || !Set.of(1, 2, 4, 8, 16, 32, 64).contains(bits)) {
            throw SigprocHeader.broken("it has nchans " + channels + ", nifs " + ifs + " and nbits " + bits
                    + ", but needs at least one channel, 1 to " + MOST_IFS + " IFs, and 1, 2, 4, 8, 16, 32 or 64 bits");
        }
        long dumpBits = (long) channels * ifs * bits;
        int dumps = dumps(header, bytes, dumpBits, channels, reading);
        SeriesChoice series = new SeriesChoice(reading);
        long chosen = series.index("IF", ifs);
        series.finish();
        long firstBit = 8 * header.length() + chosen * channels * bits;
        reading.found("Samples", Words.count(bits, "bit"));
        DumpMatrix values;
        if (bits < 8) {
            values = new PackedBits(bytes, firstBit, bits, false, false, dumpBits, dumps, channels);
        } else {
            Function<NumberType, DumpMatrix> as = type -> new StoredMatrix(
                    new Numbers(bytes, firstBit / 8, type, header.order()),
                    new Axis(dumps, dumpBits / 8),
                    new Axis(channels, bits / 8));
            values = as.apply(bits == 8 ? byteType(header, as, reading) : wideType(bits));
        }
        return new Recording(values)
                .declaredPower()
                .start(Epochs.ofJulian(header.number("tstart", Double.NaN)))
                .firstFrequency(kind == TIME_SERIES ? Double.NaN : header.number("fch1", Double.NaN) * 1e6)
                .dumpTime(header.number("tsamp", Double.NaN))
                .channelSpacing(kind == TIME_SERIES ? Double.NaN : header.number("foff", Double.NaN) * 1e6);
    }

    private static int dumps(SigprocHeader header, MappedBytes bytes, long dumpBits, int channels, Reading reading) {
        double claimed = Math.max(1, header.number("nsamples", 0));
        bytes.require(header.length(), Math.ceil(claimed * (double) dumpBits / 8), Words.count((long) claimed, "dump"));
        long heldBits = 8 * (bytes.size() - header.length());
        reading.checkShape(heldBits / dumpBits, channels);
        if (heldBits % dumpBits >= 8) {
            reading.warn("cut_short", "The file ends within a dump, which is left out. Check that it is complete.");
        }
        return (int) (heldBits / dumpBits);
    }

    private static NumberType wideType(int bits) {
        return switch (bits) {
            case 16 -> NumberType.UINT16;
            case 32 -> NumberType.FLOAT32;
            default -> NumberType.FLOAT64;
        };
    }

    /** SIGPROC writes {@code signed} as -1 for signed and 1 for unsigned bytes, but other programs mean yes by 1. */
    private static NumberType byteType(SigprocHeader header, Function<NumberType, DumpMatrix> as, Reading reading) {
        String name = reading.named(ReadOption.RAW_TYPE, BYTE_TYPES);
        double flag = header.number("signed", 0);
        if (name == null && flag > 0) {
            boolean signed = roughness(as.apply(NumberType.INT8)) < roughness(as.apply(NumberType.UINT8));
            name = BYTE_TYPES.get(signed ? 1 : 0);
            reading.guessed(ReadOption.RAW_TYPE, name, BYTE_TYPES, "The values jump less from dump to dump this way.");
        } else if (name == null) {
            name = BYTE_TYPES.get(flag < 0 ? 1 : 0);
            reading.stated(ReadOption.RAW_TYPE, name, BYTE_TYPES);
        }
        return name.equals("int8") ? NumberType.INT8 : NumberType.UINT8;
    }

    private static double roughness(DumpMatrix values) {
        double[] head = SmallArrays.head(values, values.channels() / 2, 1024);
        return IntStream.range(1, head.length)
                .mapToDouble(i -> Math.abs(head[i] - head[i - 1]))
                .sum();
    }
}
