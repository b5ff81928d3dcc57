package org.allanplanner.engine.format.internal.opening;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file among several. Its name is only ever shown and compared: it never becomes a path.
 *
 * @param file where it lies, or null if it must first be taken out of an archive
 * @param header the Virgo header that lies beside it in an archive, or null
 */
record PackedEntry(
        String name,
        long size,
        @Nullable Path file,
        Content content,
        @Nullable PackedEntry header) {
    /** Opens the bytes of an entry. */
    interface Content {
        InputStream open() throws IOException;
    }

    static PackedEntry stored(String name, Path file) throws IOException {
        return new PackedEntry(name, Files.size(file), file, () -> Files.newInputStream(file), null);
    }

    static PackedEntry packed(String name, long size, Content content) {
        return new PackedEntry(name.replaceFirst("^\\./", ""), size, null, content, null);
    }

    PackedEntry withHeader(@Nullable PackedEntry beside) {
        return new PackedEntry(name, size, file, content, beside);
    }
}
