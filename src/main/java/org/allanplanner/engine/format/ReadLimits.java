package org.allanplanner.engine.format;

import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.allanplanner.engine.InvalidInputException;

/** How large a file may be, and where its temporary files go. A file past a limit is refused at once. */
public final class ReadLimits {
    private static final long GIB = 1L << 30;

    private long fileBytes = 64 * GIB;
    private long unpackedBytes = 64 * GIB;
    private int dumps = 20_000_000;
    private int channels = 1 << 22;
    private int lineLength = 1 << 25;
    private Path tempFolder = Path.of(System.getProperty("java.io.tmpdir"));
    private LongConsumer diskMeter = bytes -> {};

    private ReadLimits() {}

    /** 64 GiB packed or unpacked, 2 × 10⁷ dumps, 2²² channels, lines of 32 MiB, and the system's temporary folder. */
    public static ReadLimits defaults() {
        return new ReadLimits();
    }

    /** The size of the file as it is stored. */
    public ReadLimits withFileBytes(long most) {
        ReadLimits copy = copy();
        copy.fileBytes = positive("max_file_size", most);
        return copy;
    }

    /** The size of anything that is unpacked or converted into a temporary file. */
    public ReadLimits withUnpackedBytes(long most) {
        ReadLimits copy = copy();
        copy.unpackedBytes = positive("max_unpacked_size", most);
        return copy;
    }

    /** The number of dumps, with the empty slots of pauses. */
    public ReadLimits withDumps(int most) {
        ReadLimits copy = copy();
        copy.dumps = (int) positive("max_dumps", most);
        return copy;
    }

    /** The number of channels. */
    public ReadLimits withChannels(int most) {
        ReadLimits copy = copy();
        copy.channels = (int) positive("max_channels", most);
        return copy;
    }

    /** The length of one line of text, in bytes. */
    public ReadLimits withLineLength(int most) {
        ReadLimits copy = copy();
        copy.lineLength = (int) positive("max_line_length", most);
        return copy;
    }

    /** Where temporary files go. The folder must exist. */
    public ReadLimits withTempFolder(Path folder) {
        ReadLimits copy = copy();
        copy.tempFolder = folder;
        return copy;
    }

    /**
     * Lets a server share its temporary disk between runs.
     *
     * @param meter hears a positive number of bytes before they are written, and may throw to refuse them; hears a
     *     negative number when bytes that it allowed are freed
     */
    public ReadLimits withDiskMeter(LongConsumer meter) {
        ReadLimits copy = copy();
        copy.diskMeter = meter;
        return copy;
    }

    public long fileBytes() {
        return fileBytes;
    }

    public long unpackedBytes() {
        return unpackedBytes;
    }

    public int dumps() {
        return dumps;
    }

    public int channels() {
        return channels;
    }

    public int lineLength() {
        return lineLength;
    }

    public Path tempFolder() {
        return tempFolder;
    }

    public LongConsumer diskMeter() {
        return diskMeter;
    }

    private ReadLimits copy() {
        ReadLimits copy = new ReadLimits();
        copy.fileBytes = fileBytes;
        copy.unpackedBytes = unpackedBytes;
        copy.dumps = dumps;
        copy.channels = channels;
        copy.lineLength = lineLength;
        copy.tempFolder = tempFolder;
        copy.diskMeter = diskMeter;
        return copy;
    }

    private static long positive(String field, long value) {
        if (value <= 0) {
            throw new InvalidInputException(field, field + " is " + value + ", but a limit must be above 0.");
        }
        return value;
    }
}
