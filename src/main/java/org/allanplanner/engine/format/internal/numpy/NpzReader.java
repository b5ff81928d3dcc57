package org.allanplanner.engine.format.internal.numpy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.array.ArrayRuns;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.jspecify.annotations.Nullable;

/** A zip archive of NumPy arrays. Only those that are needed are unpacked. */
public final class NpzReader implements RunReader {
    private static final String SUFFIX = ".npy";
    private static final int MOST_ARRAYS = 10_000;

    @Override
    public List<String> formats() {
        return List.of("npz");
    }

    /** By the name of the first member, which even an archive that is cut short still has. */
    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        byte[] head = source.head();
        if (!source.has(0, "PK\3\4") || head.length < 30) {
            return false;
        }
        int nameLength = (head[26] & 0xff) | (head[27] & 0xff) << 8;
        return source.has(30 + nameLength - SUFFIX.length(), SUFFIX);
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        try (ZipFile zip = new ZipFile(source.path().toFile())) {
            return ArrayRuns.read(arrays(zip, reading), reading);
        } catch (ZipException | EOFException e) {
            throw damaged(e.getMessage());
        }
    }

    private static List<NamedArray> arrays(ZipFile zip, Reading reading) throws IOException {
        if (zip.size() > MOST_ARRAYS) {
            throw ReaderMessages.broken("The archive has " + zip.size() + " members, but at most " + MOST_ARRAYS
                    + " are looked at. Save the run as one array of dumps × channels.");
        }
        List<NamedArray> arrays = new ArrayList<>();
        Map<String, MappedBytes> unpacked = new HashMap<>();

        for (ZipEntry entry : members(zip)) {
            String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
            NpyHeader header;
            try (InputStream in = zip.getInputStream(entry)) {
                header = NpyHeader.read(in);
            }
            if (header.pickled()) {
                reading.warn(
                        "pickle_skipped",
                        ReaderMessages.quote(name) + " holds pickled Python objects, and is not read.");
            } else if (header.totalBytes() > (double) entry.getSize()) {
                throw ReaderMessages.cutShort(
                        "the array " + ReaderMessages.quote(name), header.totalBytes(), entry.getSize());
            }
            Supplier<MappedBytes> bytes = () -> unpacked.computeIfAbsent(name, key -> unpack(zip, entry, reading));
            arrays.addAll(header.arrays(name, bytes, reading));
        }
        return arrays;
    }

    private static List<? extends ZipEntry> members(ZipFile zip) {
        try {
            return zip.stream()
                    .filter(entry -> entry.getName().endsWith(SUFFIX))
                    .toList();
        } catch (IllegalArgumentException badName) {
            throw damaged(badName.getMessage());
        }
    }

    private static MappedBytes unpack(ZipFile zip, ZipEntry entry, Reading reading) {
        reading.checkUnpacked(entry.getSize());
        Progress progress = reading.step();
        Spool spool = reading.spool();
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            spool.addAll(in, bytes -> {
                if (bytes > entry.getSize()) {
                    throw damaged("a member is larger than its entry says");
                }
                progress.report(bytes / (double) entry.getSize());
            });
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw damaged("the checksum of " + ReaderMessages.quote(entry.getName()) + " is wrong");
            }
        } catch (ZipException | EOFException e) {
            throw damaged(e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return spool.bytes();
    }

    private static InvalidInputException damaged(@Nullable String reason) {
        return ReaderMessages.broken(
                "The .npz archive is cut short or damaged (" + reason + "). Copy or save it again.");
    }
}
