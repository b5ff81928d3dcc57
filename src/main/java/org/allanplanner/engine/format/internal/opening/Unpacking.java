package org.allanplanner.engine.format.internal.opening;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.JoinedParts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.allanplanner.engine.internal.Words;
import org.apache.commons.compress.MemoryLimitException;
import org.jspecify.annotations.Nullable;

/** Finds the way from what the user gave, through folders, compression and archives, to one recording. */
final class Unpacking {
    /** A compressed archive may hold compressed files, and be compressed again; a file that holds itself must end. */
    private static final int MOST_LAYERS = 4;

    private static final int LARGEST_HEADER = 1 << 16;
    private static final double SHARE_OF_PROGRESS = 0.6;

    private final Reading whole;
    private final Archives archives;
    private final List<Path> files = new ArrayList<>();
    /** The bytes that have come out of each layer, from all files together. */
    private final long[] unpacked = new long[MOST_LAYERS];

    /** A file without its compression, and how many layers lay around it. */
    private record Plain(SourceFile source, int layers) {}

    Unpacking(Reading whole) {
        this.whole = whole;
        this.archives = new Archives(whole.limits());
    }

    /** The stored files that were read, with each folder replaced by its files. */
    List<Path> files() {
        return List.copyOf(files);
    }

    Recording read(List<RunPart> given) throws IOException {
        List<PackedEntry> entries = stored(given);
        int layers = 0;
        while (entries.size() == 1) {
            Plain plain = plain(entries.get(0), layers, whole);
            List<PackedEntry> listed = archives.in(plain.source, whole);
            if (listed == null) {
                return Readers.read(plain.source, whole);
            }
            entries = chosen(listed, plain.layers, !whole.noted(ReadOption.ENTRY), whole);
            layers = plain.layers;
            whole.found(
                    "Archive",
                    Words.count(listed.size(), "file")
                            + (entries.size() == 1
                                    ? "; read "
                                            + ReaderMessages.plain(
                                                    entries.get(0).name())
                                    : ""));
        }
        JoinedParts joined = new JoinedParts(whole);
        join(entries, layers, "", joined, whole.step());
        return joined.recording();
    }

    private void join(List<PackedEntry> entries, int layers, String prefix, JoinedParts joined, Progress progress)
            throws IOException {
        for (int at = 0; at < entries.size(); at++) {
            PackedEntry entry = entries.get(at);
            String name = prefix + entry.name();
            Progress share = progress.part(at / (double) entries.size(), (at + 1.0) / entries.size());
            joined.add(name, share, part -> {
                Plain plain = plain(entry, layers, part);
                List<PackedEntry> listed = archives.in(plain.source, part);
                if (listed == null) {
                    return Readers.read(plain.source, part);
                }
                join(chosen(listed, plain.layers, false, part), plain.layers, name + "/", joined, part.step());
                return null;
            });
        }
    }

    private List<PackedEntry> stored(List<RunPart> given) throws IOException {
        if (given.isEmpty()) {
            throw ReaderMessages.broken("No file is given. Give the file that holds the run.");
        }
        List<PackedEntry> entries = new ArrayList<>();
        for (RunPart part : given) {
            if (Files.isDirectory(part.path())) {
                entries.addAll(EntryChoice.among(
                        archives.inFolder(part.path(), given.size() == 1 ? "" : part.name() + "/"), true, whole));
            } else if (Files.isRegularFile(part.path())) {
                archives.count(given.size() > 1 ? 1 : 0);
                entries.add(PackedEntry.stored(part.name(), part.path()));
            } else {
                throw ReaderMessages.broken(
                        part.path() + (Files.exists(part.path()) ? " is not a regular file." : " does not exist.")
                                + " Give the name of the file that holds the run.");
            }
        }
        long size = entries.stream().mapToLong(PackedEntry::size).sum();
        if (size > whole.limits().fileBytes()) {
            throw ReaderMessages.pastLimit(
                    (entries.size() == 1 ? "The file has " : "The files have ") + ReaderMessages.size(size),
                    ReaderMessages.size(whole.limits().fileBytes()),
                    "file-size");
        }
        entries.forEach(entry -> files.add(Objects.requireNonNull(entry.file())));
        return entries;
    }

    /** An archive's listing may understate its sizes, so the bytes are counted again as they come. */
    private List<PackedEntry> chosen(List<PackedEntry> listed, int layers, boolean outermost, Reading reading) {
        List<PackedEntry> chosen = EntryChoice.among(listed, outermost, reading);
        whole.checkUnpacked((long) (unpacked[checked(layers)]
                + chosen.stream().mapToDouble(PackedEntry::size).sum()));
        return chosen;
    }

    private Plain plain(PackedEntry entry, int around, Reading reading) throws IOException {
        int layers = around;
        Path stored = entry.file();
        Path path = stored;
        if (path == null) {
            Progress progress = reading.progress().part(0, SHARE_OF_PROGRESS / 2);
            path = unpack(
                    "archived",
                    () -> new TextSource.Followed(entry.content().open(), Math.max(1, entry.size()), progress),
                    layers++,
                    reading);
            reading.spend(SHARE_OF_PROGRESS / 2);
        }
        SourceFile source = new SourceFile(path, stored == null ? path : stored, header(entry));
        for (Compression way = Compression.of(source); way != null; way = Compression.of(source)) {
            Compression compression = way;
            Progress progress = reading.progress().part(0, SHARE_OF_PROGRESS);
            try (InputStream packed =
                    new TextSource.Followed(Files.newInputStream(source.path()), source.size(), progress)) {
                path = unpack(way.spelling(), () -> compression.open(packed), layers++, reading);
            }
            source = new SourceFile(path, source.original(), source.header());
            reading.spend(SHARE_OF_PROGRESS);
            reading.found("Compression", way.spelling() + ", " + ReaderMessages.size(source.size()) + " unpacked");
        }
        return new Plain(source, layers);
    }

    private static @Nullable String header(PackedEntry entry) throws IOException {
        PackedEntry header = entry.header();
        if (header == null || header.file() != null) {
            return null;
        }
        try (InputStream in = header.content().open()) {
            return new String(in.readNBytes(LARGEST_HEADER), StandardCharsets.ISO_8859_1);
        }
    }

    private Path unpack(String kind, PackedEntry.Content content, int layer, Reading reading) {
        long before = unpacked[checked(layer)];
        Spool spool = reading.own(new Spool(reading, true));
        try (InputStream in = content.open()) {
            spool.addAll(in, bytes -> {
                unpacked[layer] = before + bytes;
                whole.checkUnpacked(unpacked[layer]);
            });
        } catch (IOException | IndexOutOfBoundsException e) {
            throw damaged(kind, e);
        }
        return spool.path();
    }

    private static int checked(int layer) {
        if (layer >= MOST_LAYERS) {
            throw ReaderMessages.broken("The file is packed more than " + MOST_LAYERS + " times. Unpack it first.");
        }
        return layer;
    }

    /** What to tell the user of a failure in a library that unpacks. */
    static RuntimeException damaged(String kind, Exception cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("The reading was interrupted");
        }
        if (cause instanceof MemoryLimitException) {
            return ReaderMessages.broken(
                    "The " + kind + " file needs more memory to unpack than is allowed. Unpack it first.");
        }
        String fault = cause instanceof EOFException
                ? "cut short"
                : "damaged (" + ReaderMessages.plain("" + cause.getMessage()) + ")";
        return ReaderMessages.broken("The " + kind + " file is " + fault + ". Copy or download it again.");
    }
}
