package org.allanplanner.engine.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.run.RunInfo;
import org.jspecify.annotations.Nullable;

/** What a file holds, and how it would be read. Only this library implements it. */
public interface Inspection {
    /** The format's name, such as {@code sdfits}. */
    String format();

    /** The number of dumps in the chosen series, or null if that depends on an open question. */
    @Nullable
    Integer dumps();

    /** The number of channels, or null if that depends on an open question. */
    @Nullable
    Integer channels();

    /** The run as it would be opened, or null while a question is open. */
    @Nullable
    RunInfo info();

    /** Facts, guesses and open questions, in the order in which they arose. An answer may raise a further question. */
    List<Finding> findings();

    List<Warning> warnings();

    /** The findings that must be settled before the run can be opened. */
    default List<Finding> questions() {
        return findings().stream()
                .filter(finding -> finding.origin() == Finding.Origin.OPEN)
                .toList();
    }

    /** Whether the run can be opened with the options that were given. */
    default boolean ready() {
        return info() != null;
    }

    /** The document that {@code inspect --json} prints. */
    ObjectNode toJson();

    /** The first rows with the chosen time and data marked, and the level. It is there while a question is open, too. */
    default Preview preview() {
        throw new UnsupportedOperationException("Only this library's inspections have a preview");
    }
}
