package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file to be read, with any compression or archive around it already removed. */
public final class SourceFile {
    private static final int HEAD_BYTES = 1 << 16;

    private final Path path;
    private final Path original;
    private final @Nullable String header;
    private final long size;
    private final byte[] head;

    public SourceFile(Path path, Path original) throws IOException {
        this(path, original, null);
    }

    public SourceFile(Path path, Path original, @Nullable String header) throws IOException {
        this.header = header;
        this.path = path;
        this.original = original;
        this.size = Files.size(path);
        try (InputStream in = Files.newInputStream(path)) {
            this.head = in.readNBytes(HEAD_BYTES);
        }
    }

    /** Where the content lies. */
    public Path path() {
        return path;
    }

    /** The file that the user named, beside which a header file may lie. */
    public Path original() {
        return original;
    }

    /** The text of the header file that lay beside it in an archive, or null. */
    public @Nullable String header() {
        return header;
    }

    public long size() {
        return size;
    }

    /** The first 64 KiB, or the whole of a shorter file. */
    public byte[] head() {
        return head.clone();
    }

    /** Whether the head has these bytes, given as ISO 8859-1 text, at an offset. */
    public boolean has(int offset, String signature) {
        byte[] bytes = signature.getBytes(StandardCharsets.ISO_8859_1);
        return offset + bytes.length <= head.length
                && Arrays.equals(head, offset, offset + bytes.length, bytes, 0, bytes.length);
    }
}
