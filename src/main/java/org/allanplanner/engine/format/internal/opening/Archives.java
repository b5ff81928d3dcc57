package org.allanplanner.engine.format.internal.opening;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NamedTime;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.SourceFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** Lists the files in folders and in zip and tar archives, and counts all their entries against one limit. */
final class Archives {
    private static final int TAR_BLOCK = 512;
    private static final int LONGEST_TAR_HEADER = 1 << 20;
    private static final int ZIP_ENTRY_MARK = 0x504b0102;
    private static final int SPARE_MARKS = 10_000;
    private static final int USUAL_LISTING_BYTES = 512;

    private final int mostEntries;
    private long entries;

    Archives(ReadLimits limits) {
        mostEntries = limits.entries();
    }

    /** The files in a folder and the folders within it. Links to folders are not followed. */
    List<PackedEntry> inFolder(Path folder, String prefix) throws IOException {
        Path root = folder.toRealPath();
        List<PackedEntry> files = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(root).skip(1)) {
            for (Iterator<Path> each = paths.iterator(); each.hasNext(); ) {
                Path path = each.next();
                count(1);
                if (Files.isRegularFile(path)) {
                    files.add(PackedEntry.stored(
                            prefix + root.relativize(path).toString().replace('\\', '/'), path));
                }
            }
        }
        return files;
    }

    /** The files in an archive, which stays open as long as the reading; or null if the source is no archive. */
    @Nullable
    List<PackedEntry> in(SourceFile source, Reading reading) throws IOException {
        if (source.has(257, "ustar") || isOldTar(source)) {
            return inTar(source);
        }
        boolean zip = source.has(0, "PK\3\4") || source.has(0, "PK\5\6");
        return zip ? inZip(source, reading) : null;
    }

    /** A tar archive from before POSIX has no mark, but its first header has a checksum. */
    private static boolean isOldTar(SourceFile source) throws IOException {
        if (source.size() < 3 * TAR_BLOCK
                || !source.has(257, "\0\0\0\0\0")
                || source.has(0, "\0")
                || !source.has(154, "\0 ")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(source.path())) {
            return TarUtils.verifyCheckSum(in.readNBytes(TAR_BLOCK));
        } catch (IllegalArgumentException noChecksum) {
            return false;
        }
    }

    void count(long more) {
        entries += more;
        if (entries > mostEntries) {
            throw ReaderMessages.pastLimit(
                    "There are at least " + entries + " files and folders", "" + mostEntries, "entries");
        }
    }

    /** Each header is parsed on its own, so that no data are read and no header can fill the memory. */
    private List<PackedEntry> inTar(SourceFile source) throws IOException {
        List<PackedEntry> files = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(source.path())) {
            for (long at = 0; at < source.size(); ) {
                TarArchiveEntry entry = tarHeader(channel.position(at), source.size() - at);
                if (entry == null) {
                    break;
                }
                count(1);
                long start = channel.position();
                long size = entry.getSize();
                if (size > source.size() - start) {
                    throw ReaderMessages.cutShort(
                            ReaderMessages.quote(entry.getName()), (double) size, source.size() - start);
                }
                if (entry.isFile()
                        && !entry.isSymbolicLink()
                        && !entry.isLink()
                        && !entry.isFIFO()
                        && !entry.isCharacterDevice()
                        && !entry.isBlockDevice()) {
                    boolean sparse = entry.isSparse();
                    files.add(PackedEntry.packed(entry.getName(), size, () -> {
                        if (sparse) {
                            throw notUnpacked("stored as a sparse file");
                        }
                        return bounded(FileChannel.open(source.path()).position(start), size);
                    }));
                }
                at = start + (size + TAR_BLOCK - 1) / TAR_BLOCK * TAR_BLOCK;
            }
        }
        return files;
    }

    private static @Nullable TarArchiveEntry tarHeader(FileChannel channel, long left) throws IOException {
        if (left < TAR_BLOCK) {
            throw ReaderMessages.cutShort("the next entry", TAR_BLOCK, left);
        }
        try {
            TarArchiveEntry entry = new TarArchiveInputStream(bounded(channel, LONGEST_TAR_HEADER)).getNextEntry();
            if (entry != null && !entry.isCheckSumOK()) {
                throw new IOException("a header does not match its checksum");
            }
            return entry;
        } catch (IOException | RuntimeException e) {
            throw Unpacking.damaged("tar", e);
        }
    }

    private static InputStream bounded(FileChannel channel, long bytes) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(Channels.newInputStream(channel))
                .setMaxCount(bytes)
                .get();
    }

    private @Nullable List<PackedEntry> inZip(SourceFile source, Reading reading) throws IOException {
        refuseVastListing(reading.map(source.path()));
        ZipFile zip;
        try {
            zip = ZipFile.builder()
                    .setPath(source.path())
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException | RuntimeException e) {
            throw Unpacking.damaged("zip", new EOFException(e.getMessage()));
        }
        reading.own(() -> ZipFile.closeQuietly(zip));
        List<ZipArchiveEntry> listed = Collections.list(zip.getEntries());
        // A workbook and NumPy's .npz are zip archives too, but have readers of their own.
        if (Stream.of("xl/workbook.bin", "word/document.xml", "ppt/presentation.xml")
                .anyMatch(name -> zip.getEntry(name) != null)) {
            throw ReaderMessages.broken(
                    "The file is an Office file, but no .xlsx workbook. Save the table as .xlsx or CSV.");
        }
        if (zip.getEntry("[Content_Types].xml") != null
                || zip.getEntry("xl/workbook.xml") != null
                || isNumpyArchive(listed)) {
            return null;
        }
        if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
            throw ReaderMessages.broken("The file is an OpenDocument file. Save it as .xlsx or CSV.");
        }
        count(listed.size());
        return listed.stream()
                .filter(entry -> !entry.isDirectory() && !entry.isUnixSymlink())
                .map(entry -> PackedEntry.packed(entry.getName(), entry.getSize(), () -> checked(zip, entry)))
                .toList();
    }

    /** Arrays that are named by their times are parts of a run, not the arrays of one file. */
    private static boolean isNumpyArchive(List<ZipArchiveEntry> listed) {
        return !listed.isEmpty()
                && listed.get(0).getName().endsWith(".npy")
                && !listed.stream().allMatch(entry -> Double.isFinite(NamedTime.in(entry.getName())));
    }

    /** The library holds a whole listing in memory, so the marks of its entries are counted first. */
    private void refuseVastListing(MappedBytes zip) {
        long most = (long) mostEntries + SPARE_MARKS;
        long marks = 0;
        int last = 0;
        for (long at = Math.max(0, zip.size() - most * USUAL_LISTING_BYTES);
                at < zip.size();
                at += LONGEST_TAR_HEADER) {
            for (byte next : zip.get(at, (int) Math.min(LONGEST_TAR_HEADER, zip.size() - at), "the listing")) {
                last = last << Byte.SIZE | (next & 0xff);
                marks += last == ZIP_ENTRY_MARK ? 1 : 0;
            }
        }
        if (marks > most) {
            count(marks);
        }
    }

    private static InputStream checked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (!zip.canReadEntryData(entry)) {
            throw notUnpacked(
                    entry.getGeneralPurposeBit().usesEncryption()
                            ? "locked with a password"
                            : "packed by a rare method");
        }
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("it does not match its checksum");
                }
                return count;
            }
        };
    }

    private static RuntimeException notUnpacked(String reason) {
        return ReaderMessages.broken(
                "The file is " + reason + ". Unpack the archive, and give the files or their folder.");
    }
}
