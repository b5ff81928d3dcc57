package org.allanplanner.engine.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;

/** Reads parameter files into plan request documents. */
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

    public static Content read(Path file) {
        try {
            return read(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InvalidInputException(Problem.FILE, file + " cannot be read. Check its name.");
        }
    }

    public static Content read(byte[] bytes) {
        JsonNode tree = Json.parse(new String(bytes, StandardCharsets.UTF_8));
        List<JsonNode> setUps = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (JsonNode setUp : tree.isArray() ? tree : List.of(tree)) {
            setUps.add(setUp);
            labels.add("set-up " + setUps.size());
        }
        return new Content(setUps, tree.isArray(), labels, List.of());
    }
}
