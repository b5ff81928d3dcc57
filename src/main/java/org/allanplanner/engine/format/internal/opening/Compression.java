package org.allanplanner.engine.format.internal.opening;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.allanplanner.engine.format.internal.SourceFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which one file of any format may be compressed. */
enum Compression {
    GZIP,
    BZIP2,
    XZ;

    private static final int BUFFER_BYTES = 1 << 16;
    /** The strongest preset of xz needs 65 MiB. */
    private static final int XZ_MEMORY_KIB = 100 << 10;

    /** The compression of a file by its signature, or null if it has none. */
    static @Nullable Compression of(SourceFile source) {
        if (source.has(0, "\u001f\u008b\b")) {
            return GZIP;
        }
        if (source.has(0, "BZh") && (source.has(4, "1AY&SY") || source.has(4, "\u0017rE8P\u0090"))) {
            return BZIP2;
        }
        return source.has(0, "\u00fd7zXZ\0") ? XZ : null;
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The plain bytes of all members of a stream. */
    InputStream open(InputStream packed) throws IOException {
        InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
        return switch (this) {
            case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
            case XZ ->
                XZCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .setMemoryLimitKiB(XZ_MEMORY_KIB)
                        .get();
        };
    }
}
