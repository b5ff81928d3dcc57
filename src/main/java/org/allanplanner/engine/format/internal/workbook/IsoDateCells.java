package org.allanplanner.engine.format.internal.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * A cell may hold its date as ISO 8601 text, with the type {@code t="d"}, which the library that reads workbooks does not
 * know. This copies a workbook with such cells typed as texts.
 */
final class IsoDateCells {
    /** The last five bytes of such a type. */
    private static final long TYPE = (long) ' ' << 32 | 't' << 24 | '=' << 16 | '"' << 8 | 'd';

    private IsoDateCells() {}

    /** Whether the last bytes that were read, the latest lowest, are the start of that type. */
    static boolean end(long recent) {
        return (recent & 0xFF_FFFF_FFFFL) == TYPE;
    }

    static void retype(ZipFile workbook, OutputStream copy) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(copy)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(workbook.getEntries())) {
                if (Workbook.isXml(entry)) {
                    zip.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream in = workbook.getInputStream(entry)) {
                        copy(in, zip);
                    }
                }
            }
        }
    }

    private static void copy(InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        long recent = 0;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            int from = 0;
            for (int at = 0; at < count; at++) {
                recent = recent << 8 | (buffer[at] & 0xFF);
                if (end(recent)) {
                    changed.write(buffer, from, at - from);
                    changed.writeBytes(new byte[] {'s', 't', 'r'});
                    from = at + 1;
                }
            }
            changed.write(buffer, from, count - from);
            changed.writeTo(out);
            changed.reset();
        }
    }
}
