package org.allanplanner.engine;

/** Input that is larger than a configured limit. The message names the limit and how to raise it. */
public class LimitExceededException extends InvalidInputException {
    public LimitExceededException(String field, String message) {
        super(field, message);
    }
}
