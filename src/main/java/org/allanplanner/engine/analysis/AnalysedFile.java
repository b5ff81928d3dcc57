package org.allanplanner.engine.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.engine.analysis.internal.AnalysisValues.FileValues;
import org.allanplanner.engine.internal.Json;

/** The file that a run was read from, and how it was read. */
public final class AnalysedFile {
    private final FileValues values;

    AnalysedFile(FileValues values) {
        this.values = values;
    }

    /** The file's name, without its folder. */
    public String name() {
        return values.name();
    }

    /** Its size. */
    public long bytes() {
        return values.bytes();
    }

    /** If the run came in several files: each one's name, size and checksum. */
    public List<AnalysedFile> parts() {
        return values.parts().orElse(List.of()).stream()
                .map(part -> new AnalysedFile(new FileValues(
                        part.name(),
                        part.bytes(),
                        part.sha256(),
                        Optional.empty(),
                        values.options(),
                        values.guessed())))
                .toList();
    }

    /** Its SHA-256, in hexadecimal. For several files it is that of their sorted checksums, one on each line. */
    public String sha256() {
        return values.sha256();
    }

    /** The options of reading that were given, by name, as they would be typed. */
    public Map<String, String> options() {
        return Json.texts(values.options());
    }

    /** Likewise, those that the reader guessed. */
    public Map<String, String> guessed() {
        return values.guessed();
    }
}
