package org.allanplanner.fuzz;

import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.planning.PlanRequest;

/** A Jazzer target for parameter files: any bytes give plan requests or a refusal in words. */
public final class ParameterFileFuzzer {
    private ParameterFileFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) {
        try {
            ParameterFiles.read(content).setUps().forEach(PlanRequest::fromJson);
        } catch (InvalidInputException refusal) {
            if (refusal.problems().isEmpty() || refusal.getMessage().length() < 20) {
                throw new AssertionError("Expected a refusal in words", refusal);
            }
        }
    }
}
