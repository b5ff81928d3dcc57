package org.allanplanner.engine;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. Its messages are written for the user, and every front end shows them unchanged. */
public class InvalidInputException extends IllegalArgumentException {
    private final List<Problem> problems;

    public InvalidInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public InvalidInputException(String field, String message) {
        this(List.of(new Problem(field, message)));
    }

    /** Every fault found, not only the first. */
    public List<Problem> problems() {
        return problems;
    }
}
