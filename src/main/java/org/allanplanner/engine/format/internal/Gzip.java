package org.allanplanner.engine.format.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.allanplanner.engine.Progress;

/** Removes gzip (RFC 1952) from around a file of any format. */
final class Gzip {
    private static final String SIGNATURE = "\u001f\u008b\b";
    /** A browser or a script may compress a compressed file again; a file that unpacks to itself must still end. */
    private static final int MOST_LAYERS = 3;

    private static final double SHARE_OF_PROGRESS = 0.6;

    private Gzip() {}

    static Source unwrap(Source file, Reading reading) throws IOException {
        Source source = file;
        for (int layer = 0; source.has(0, SIGNATURE); layer++) {
            if (layer == MOST_LAYERS) {
                throw Messages.broken("The file is packed more than " + MOST_LAYERS + " times. Unpack it first.");
            }
            source = inflate(source, reading);
            reading.found("Compression", "gzip, " + Messages.size(source.size()) + " unpacked");
        }
        return source;
    }

    private static Source inflate(Source packed, Reading reading) throws IOException {
        Spool spool = reading.own(new Spool(reading, true));
        Progress progress = reading.progress().part(0, SHARE_OF_PROGRESS);
        try (FileChannel channel = FileChannel.open(packed.path());
                var in = new Counting(channel)) {
            spool.addAll(in, bytes -> progress.report(Math.min(1, in.consumed / (double) packed.size())));
        } catch (EOFException e) {
            throw Messages.broken("The gzip file is cut short. Copy or download it again.");
        } catch (ZipException e) {
            throw Messages.broken("The gzip file is damaged (" + e.getMessage() + "). Copy or download it again.");
        }
        reading.spend(SHARE_OF_PROGRESS);
        return new Source(spool.path(), packed.original());
    }

    /** Counts the packed bytes, over all members of the file. */
    private static final class Counting extends GZIPInputStream {
        private long consumed;

        Counting(FileChannel channel) throws IOException {
            super(Channels.newInputStream(channel), 1 << 16);
        }

        @Override
        protected void fill() throws IOException {
            super.fill();
            consumed += len;
        }
    }
}
