package org.allanplanner.engine.simulation.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.allanplanner.engine.InvalidInputException;

/** The kinds of file that the simulator writes. */
public enum FileKind {
    CSV,
    NPY,
    RAW;

    /** The kind that a file's name asks for. */
    public static FileKind of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".csv" -> CSV;
            case ".npy" -> NPY;
            case ".dat", ".raw", ".bin", ".f32" -> RAW;
            default ->
                throw new InvalidInputException(
                        "output",
                        "output is \"" + file + "\", but its ending must tell the format: .csv, .npy, or for raw"
                                + " float32 .dat, .raw, .bin or .f32.");
        };
    }
}
