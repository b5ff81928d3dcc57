package org.allanplanner.engine.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that was found in a file, guessed about it, or is still to be asked. Only this library implements it. */
public interface Finding {
    /** Where a finding's value comes from. */
    enum Origin {
        /** The file says so. */
        FILE,
        /** The likeliest reading, which the user should check. */
        GUESSED,
        /** The user said so. */
        GIVEN,
        /** Nobody knows, and the run cannot be opened until the user says. */
        OPEN
    }

    /** A short name, such as "Dump time". */
    String label();

    /** The value, in a form that {@link #field} takes if there is one. It is empty for an open question. */
    String value();

    Origin origin();

    /** The option that changes the value, or null for a plain fact. */
    @Nullable
    ReadOption option();

    /** The option's name in documents, or null for a plain fact. For a series it is {@code select.KEY}. */
    @Nullable
    String field();

    /** The values that make sense for this file; empty if the value is typed freely. */
    List<String> choices();

    /** Whether several choices may be given, with commas between them. */
    boolean multiple();

    /** The reason for a guess, or the question to ask, in whole sentences. It may be empty. */
    String note();
}
