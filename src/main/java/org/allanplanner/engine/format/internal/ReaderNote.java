package org.allanplanner.engine.format.internal;

import java.util.List;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.ReadOption;
import org.jspecify.annotations.Nullable;

/** A finding, as a reader notes it. */
public record ReaderNote(
        String label,
        String value,
        Finding.Origin origin,
        @Nullable ReadOption option,
        @Nullable String field,
        List<String> choices,
        String note)
        implements Finding {

    public ReaderNote {
        choices = List.copyOf(choices);
    }

    @Override
    public boolean multiple() {
        return option == ReadOption.COLUMN;
    }

    /** An open question as an error, for front ends that cannot ask. */
    public Problem problem() {
        if (option == null || field == null) {
            return new Problem(Problem.FILE, note);
        }
        List<String> values = option == ReadOption.SELECT
                ? choices.stream().map(choice -> label + "=" + choice).toList()
                : choices;
        String among =
                values.isEmpty() ? "" : ": " + (multiple() ? "any" : "one") + " of " + ReaderMessages.list(values);
        return new Problem(field, note + " Give " + ReaderMessages.name(option) + among + ".");
    }
}
