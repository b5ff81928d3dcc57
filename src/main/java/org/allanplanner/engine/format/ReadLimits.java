package org.allanplanner.engine.format;

import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.allanplanner.engine.InvalidInputException;

/** How large a file may be, and where its temporary files go. A file past a limit is refused at once. */
public final class ReadLimits {
    private static final long GIB = 1L << 30;

    private final long fileBytes;
    private final long unpackedBytes;
    private final int dumps;
    private final int channels;
    private final int lineLength;
    private final int entries;
    private final Path tempFolder;
    private final LongConsumer diskMeter;

    private ReadLimits(
            long fileBytes,
            long unpackedBytes,
            int dumps,
            int channels,
            int lineLength,
            int entries,
            Path tempFolder,
            LongConsumer diskMeter) {
        this.fileBytes = fileBytes;
        this.unpackedBytes = unpackedBytes;
        this.dumps = dumps;
        this.channels = channels;
        this.lineLength = lineLength;
        this.entries = entries;
        this.tempFolder = tempFolder;
        this.diskMeter = diskMeter;
    }

    /** 64 GiB packed or unpacked, 2 × 10⁷ dumps, 2²² channels, lines of 32 MiB, 10⁵ entries, and the system's temporary folder. */
    public static ReadLimits defaults() {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        return new ReadLimits(64 * GIB, 64 * GIB, 20_000_000, 1 << 22, 1 << 25, 100_000, folder, bytes -> {});
    }

    /** The size of the file as it is stored, or of all files of a run together. */
    public ReadLimits withFileBytes(long most) {
        long limit = positive("max_file_size", most);
        return new ReadLimits(limit, unpackedBytes, dumps, channels, lineLength, entries, tempFolder, diskMeter);
    }

    /** The size of a whole archive, or of anything else that is unpacked or converted into a temporary file. */
    public ReadLimits withUnpackedBytes(long most) {
        long limit = positive("max_unpacked_size", most);
        return new ReadLimits(fileBytes, limit, dumps, channels, lineLength, entries, tempFolder, diskMeter);
    }

    /** The number of dumps, with the empty slots of pauses. */
    public ReadLimits withDumps(int most) {
        int limit = (int) positive("max_dumps", most);
        return new ReadLimits(fileBytes, unpackedBytes, limit, channels, lineLength, entries, tempFolder, diskMeter);
    }

    /** The number of channels. */
    public ReadLimits withChannels(int most) {
        int limit = (int) positive("max_channels", most);
        return new ReadLimits(fileBytes, unpackedBytes, dumps, limit, lineLength, entries, tempFolder, diskMeter);
    }

    /** The length of one line of text, in bytes. */
    public ReadLimits withLineLength(int most) {
        int limit = (int) positive("max_line_length", most);
        return new ReadLimits(fileBytes, unpackedBytes, dumps, channels, limit, entries, tempFolder, diskMeter);
    }

    /** The number of files and folders in a run's folder or archive, with those of any archives within it. */
    public ReadLimits withEntries(int most) {
        int limit = (int) positive("max_entries", most);
        return new ReadLimits(fileBytes, unpackedBytes, dumps, channels, lineLength, limit, tempFolder, diskMeter);
    }

    /** Where temporary files go. The folder must exist. */
    public ReadLimits withTempFolder(Path folder) {
        return new ReadLimits(fileBytes, unpackedBytes, dumps, channels, lineLength, entries, folder, diskMeter);
    }

    /**
     * Lets a server share its temporary disk between runs.
     *
     * @param meter hears a positive number of bytes before they are written, and may throw to refuse them; hears a
     *     negative number when bytes that it allowed are freed
     */
    public ReadLimits withDiskMeter(LongConsumer meter) {
        return new ReadLimits(fileBytes, unpackedBytes, dumps, channels, lineLength, entries, tempFolder, meter);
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

    public int entries() {
        return entries;
    }

    public Path tempFolder() {
        return tempFolder;
    }

    public LongConsumer diskMeter() {
        return diskMeter;
    }

    private static long positive(String field, long value) {
        if (value <= 0) {
            throw new InvalidInputException(field, field + " is " + value + ", but a limit must be above 0.");
        }
        return value;
    }
}
