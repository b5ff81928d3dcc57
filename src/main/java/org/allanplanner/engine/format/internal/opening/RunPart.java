package org.allanplanner.engine.format.internal.opening;

import java.nio.file.Path;

/**
 * A file, folder or archive that holds a run or a part of one.
 *
 * @param name what the user calls it, which for an upload is not the name of its path
 */
public record RunPart(Path path, String name) {
    public static RunPart of(Path path) {
        return new RunPart(path, String.valueOf(path.getFileName() == null ? path : path.getFileName()));
    }
}
