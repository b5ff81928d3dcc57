package org.allanplanner.engine;

import java.io.Serializable;

/**
 * One fault in what the user gave.
 *
 * @param field the JSON path of the faulty field, such as {@code stability.alpha}, or {@link #FILE}
 * @param message whole sentences that give the name, the value, the limit and the remedy
 */
public record Problem(String field, String message) implements Serializable {
    /** The field of a fault in a file's content, rather than in an option. */
    public static final String FILE = "file";
}
