package org.allanplanner.engine.format.internal.raw;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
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
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.allanplanner.engine.format.internal.array.TimeAxis;
import org.allanplanner.engine.internal.Words;
import org.jspecify.annotations.Nullable;

/** Bare numbers, as GNU Radio's file sink and {@code numpy.tofile} write them. It takes what no other reader knows. */
public final class RawReader implements RunReader {
    private static final int SAMPLE_VALUES = 2048;

    @Override
    public List<String> formats() {
        return List.of("raw");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return true;
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        ReadOptions options = reading.options();
        if (!options.has(ReadOption.FORMAT)) {
            ForeignFiles.refuse(source);
            reading.guessed(ReadOption.FORMAT, "raw", List.of(), "The file has no signature and is not text.");
        }
        VirgoHeader header = VirgoHeader.of(source, reading);
        long offset = Objects.requireNonNullElse(reading.number(ReadOption.RAW_OFFSET), 0.0)
                .longValue();
        reading.guessed(ReadOption.RAW_OFFSET, Long.toString(offset), List.of(), "The numbers start at once.");
        if (offset >= source.size()) {
            throw reading.ask(ReadOption.RAW_OFFSET, "The file has only " + source.size() + " bytes.", List.of());
        }
        Numbers numbers = numbers(reading.map(source.path()), offset, reading);
        int channels = channels(header, reading);
        long dumpBytes = (long) channels * numbers.type().bytes();
        long dumps = (source.size() - offset) / dumpBytes;
        long rest = (source.size() - offset) % dumpBytes;
        reading.checkShape(dumps, channels);
        if (dumps == 0 || (rest != 0 && (header == null || options.has(ReadOption.RAW_CHANNELS)))) {
            throw reading.ask(
                    ReadOption.RAW_CHANNELS,
                    "The " + (source.size() - offset) + " bytes are " + Words.count(dumps, "dump") + " of "
                            + channels + " " + numbers.type().spelling() + " values and " + rest
                            + " bytes more. Either the file is cut short (keep its first "
                            + (offset + dumps * dumpBytes)
                            + " bytes), or the channels, the number type or the header bytes are wrong.",
                    List.of());
        }
        if (rest != 0) {
            reading.warn("cut_short", "The file ends within a dump, which is left out. Check that it is complete.");
        }
        Recording recording = arrange(numbers, (int) dumps, channels, reading);
        return header == null ? recording : header.describe(recording);
    }

    private static Recording arrange(Numbers numbers, int dumps, int channels, Reading reading) {
        boolean columns = TimeAxis.dumpsInColumns(reading, false, "One whole dump is taken to follow another.");
        long size = numbers.type().bytes();
        return new Recording(
                columns
                        ? new StoredMatrix(numbers, new Axis(dumps, size), new Axis(channels, size * dumps))
                        : StoredMatrix.ofRows(numbers, dumps, channels));
    }

    private static int channels(@Nullable VirgoHeader header, Reading reading) {
        Double given = reading.number(ReadOption.RAW_CHANNELS);
        if (given == null && header == null) {
            if (!reading.options().has(ReadOption.DUMP_TIME)) {
                reading.ask(
                        ReadOption.DUMP_TIME, "Bare numbers do not say how much time lies between dumps.", List.of());
            }
            throw reading.ask(
                    ReadOption.RAW_CHANNELS,
                    "The file is in no known format, so it is taken as bare numbers, which do not say how many make"
                            + " one dump. (Virgo's .header file does: give it together with the run.)",
                    List.of());
        }
        int channels = given == null ? Objects.requireNonNull(header).channels() : given.intValue();
        reading.stated(ReadOption.RAW_CHANNELS, Integer.toString(channels), List.of());
        return channels;
    }

    /** Little-endian float32 unless the user says otherwise; but never if that gives nonsense. */
    private static Numbers numbers(MappedBytes bytes, long offset, Reading reading) {
        ReadOptions options = reading.options();
        String typeName = Objects.requireNonNullElse(options.get(ReadOption.RAW_TYPE), "float32");
        String orderName = Objects.requireNonNullElse(options.get(ReadOption.BYTE_ORDER), "little");
        Numbers numbers = new Numbers(
                bytes,
                offset,
                NumberType.valueOf(typeName.toUpperCase(Locale.ROOT)),
                orderName.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        reading.guessed(ReadOption.RAW_TYPE, typeName, List.of(), "This is the usual type of raw runs.");
        reading.guessed(ReadOption.BYTE_ORDER, orderName, List.of(), "This is the order of PCs and ARM boards.");
        boolean floating = numbers.type() == NumberType.FLOAT32 || numbers.type() == NumberType.FLOAT64;
        if (floating && nonsense(numbers)) {
            String cause = "Read as " + orderName + "-endian " + typeName + ", the values are no measurements: they"
                    + " leap over many powers of ten, or are absurdly small or large.";
            ByteOrder other = orderName.equals("big") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            boolean swapped = !nonsense(new Numbers(bytes, offset, numbers.type(), other));
            ReadOption suspect = swapped ? ReadOption.BYTE_ORDER : ReadOption.RAW_TYPE;
            if (options.has(suspect)) {
                reading.warn("implausible_values", cause + " Check " + ReaderMessages.name(suspect) + ".");
            } else {
                reading.ask(
                        suspect,
                        cause
                                + (swapped
                                        ? " The other byte order fits, unless "
                                                + ReaderMessages.name(ReadOption.RAW_TYPE) + " is wrong."
                                        : ""),
                        List.of());
            }
        }
        if (numbers.type().complex()) {
            reading.found("Values", "complex voltages, read as their power |z|²");
        }
        return numbers;
    }

    /** Other bits in the place of the exponent make neighbours differ by many powers of ten, or all of them extreme. */
    private static boolean nonsense(Numbers numbers) {
        long total =
                (numbers.bytes().size() - numbers.offset()) / numbers.type().bytes();
        int count = (int) Math.min(SAMPLE_VALUES, total);
        Numbers middle = numbers.skip((total - count) / 2 * numbers.type().bytes());
        double[] values = SmallArrays.read(StoredMatrix.ofRows(middle, count, 1));
        int usable = 0;
        int wild = 0;
        double previous = Double.NaN;
        for (double value : values) {
            if (value != 0 && !Double.isNaN(value)) {
                double decade = Math.log10(Math.abs(value));
                usable++;
                wild += Math.abs(decade) > 30 || Math.abs(decade - previous) > 8 ? 1 : 0;
                previous = decade;
            }
        }
        return wild > 0.25 * usable;
    }
}
