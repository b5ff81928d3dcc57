package org.allanplanner.engine.format.internal.binary;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/** The user's choice among the series of a file, key by key. */
final class Series {
    private final Reading reading;
    private final List<String> keys = new ArrayList<>();

    Series(Reading reading) {
        this.reading = reading;
    }

    /** The chosen or the only value of a key, or null while that question is open. */
    @Nullable
    String choose(String key, List<String> values) {
        keys.add(key);
        return reading.select(key, values);
    }

    /** Refuses a key that the file does not have, and stops the reading unless all keys are settled. */
    void finish(boolean settled) {
        for (String key : reading.options().selection().keySet()) {
            if (keys.stream().noneMatch(key::equalsIgnoreCase)) {
                String known = keys.isEmpty()
                        ? "it holds one series only. Leave it out"
                        : "its keys are " + Messages.list(keys);
                throw new InvalidInputException(
                        ReadOption.SELECT.field(),
                        Messages.name(ReadOption.SELECT) + " names " + Messages.quote(key)
                                + ", but the file has no such key: " + known + ".");
            }
        }
        if (!settled) {
            throw reading.unsettled();
        }
    }
}
