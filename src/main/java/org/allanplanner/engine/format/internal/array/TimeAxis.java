package org.allanplanner.engine.format.internal.array;

import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Reading;

/** Settles which axis of an array is time. */
public final class TimeAxis {
    private static final List<String> CHOICES = List.of("rows", "columns");

    private TimeAxis() {}

    /**
     * Whether each column is a dump: as the user says, or else as the reader finds.
     *
     * @param reason why the reader guesses so; empty if the file states it
     */
    public static boolean dumpsInColumns(Reading reading, boolean found, String reason) {
        String given = reading.named(ReadOption.LAYOUT, CHOICES);
        if (given != null) {
            return given.equals("columns");
        }
        String layout = CHOICES.get(found ? 1 : 0);
        if (reason.isEmpty()) {
            reading.stated(ReadOption.LAYOUT, layout, CHOICES);
        } else {
            reading.guessed(ReadOption.LAYOUT, layout, CHOICES, reason);
        }
        return found;
    }
}
