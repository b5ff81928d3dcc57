package org.allanplanner.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Where the tests find their files. */
public final class Data {
    private Data() {}

    /** A file under src/test/resources. */
    public static Path resource(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath();
    }

    /** A file in the folder of real runs. Without that folder the calling test is skipped. */
    public static Path realRun(String name) {
        String folder = System.getProperty("allan.runs", "");
        assumeFalse(folder.isBlank(), "Set -Dallan.runs=FOLDER to test on real runs");
        return Path.of(folder, name).toAbsolutePath();
    }
}
