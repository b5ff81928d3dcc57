package org.allanplanner.engine.format.internal.array;

import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import org.allanplanner.engine.format.internal.MappedBytes;

/** A text of fixed length at one place in every item of an array. */
public record TextField(String name, long offset, long length) {
    private static final int LONGEST = 256;

    /** The text of each item, where the first item starts at a position and the others follow at a stride. */
    public IntFunction<String> in(MappedBytes bytes, long first, long stride) {
        // Dates and keys are ASCII, so dropping the zero bytes decodes UTF-32 of either byte order, and removes the
        // padding.
        return i -> new String(
                        bytes.get(first + offset + i * stride, (int) Math.min(length, LONGEST), "a text"),
                        StandardCharsets.UTF_8)
                .replace("\0", "")
                .strip();
    }
}
