package org.allanplanner.engine.format.internal.array;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.UnnamedSeries;
import org.jspecify.annotations.Nullable;

/** The user's choice among the series of a file, key by key. */
public final class SeriesChoice {
    private static final int MOST_NUMBERED = 4096;

    private final Reading reading;
    private final Set<String> keys = new LinkedHashSet<>();
    private boolean settled = true;

    public SeriesChoice(Reading reading) {
        this.reading = reading;
    }

    /** Makes a key known, for the message that refuses an unknown one. */
    public void offer(String key) {
        keys.add(key);
    }

    /** The chosen or the only value of a key, or null while that question is open. */
    public @Nullable String choose(String key, List<String> values) {
        offer(key);
        String chosen = reading.select(key, values);
        settled &= chosen != null;
        return chosen;
    }

    /** The choice among series that are numbered from 0; or 0 while that question is open. */
    public int index(String key, long count) {
        if (count > MOST_NUMBERED) {
            throw ReaderMessages.broken("The file has " + count + " series on " + key + ", but at most " + MOST_NUMBERED
                    + " are listed. Save the one to analyse as dumps × channels.");
        }
        String chosen =
                choose(key, LongStream.range(0, count).mapToObj(Long::toString).toList());
        return chosen == null ? 0 : Integer.parseInt(chosen);
    }

    public boolean settled() {
        return settled;
    }

    /** Refuses a key that the file does not have, and stops the reading unless all keys are settled. */
    public void finish() {
        for (String key : reading.options().selection().keySet()) {
            if (!key.equals(UnnamedSeries.KEY) && keys.stream().noneMatch(key::equalsIgnoreCase)) {
                String known = keys.isEmpty()
                        ? "it holds one series only. Leave it out"
                        : "its keys are " + ReaderMessages.list(List.copyOf(keys));
                throw new InvalidInputException(
                        ReadOption.SELECT.field(),
                        ReaderMessages.name(ReadOption.SELECT) + " names " + ReaderMessages.quote(key)
                                + ", but the file has no such key: " + known + ".");
            }
        }
        if (!settled) {
            throw reading.unsettled();
        }
    }
}
