package org.allanplanner.engine.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.internal.parameters.ParameterReader;

/**
 * Reads parameter files into plan request documents: JSON, YAML, {@code name = value} text, and CSV or xlsx with a
 * set-up in each row. Names may be the usual ones, in any letter case and with units. The planner checks the values, and
 * the names of a JSON file.
 */
public final class ParameterFiles {
    private ParameterFiles() {}

    /**
     * What a parameter file holds.
     *
     * @param setUps one document for each set-up; a saved analysis or plan is passed on as it is
     * @param several whether the file is a list of set-ups, so that its answer is a list too
     * @param labels a name for each set-up
     * @param warnings what was guessed or left out
     */
    public record Content(List<JsonNode> setUps, boolean several, List<String> labels, List<Warning> warnings) {}

    /**
     * Reads a file of any of the formats.
     *
     * @throws InvalidInputException if it cannot be read, is none of them, or has an unknown or a repeated name
     */
    public static Content read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(ParameterReader.LARGEST_FILE + 1));
        } catch (IOException e) {
            throw new InvalidInputException(Problem.FILE, file + " cannot be read. Check its name.");
        }
    }

    /** The same for the content of a file. */
    public static Content read(byte[] bytes) {
        return ParameterReader.read(bytes);
    }
}
