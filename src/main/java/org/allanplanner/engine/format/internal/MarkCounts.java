package org.allanplanner.engine.format.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Words;

/** How many values of a run its file, or all its parts together, mark as bad. */
final class MarkCounts {
    private final Map<String, Double> bySource = new LinkedHashMap<>();
    private boolean estimated;

    static String percent(double share) {
        return ReaderMessages.number(ReaderMessages.rounded(100 * share, 2)) + " %";
    }

    void add(String source, double count, boolean exact) {
        if (count > 0) {
            bySource.merge(source, count, Double::sum);
            estimated |= !exact;
        }
    }

    /** Tells the user, if any of these values is marked. */
    void report(DumpMatrix values, Reading reading) {
        if (bySource.isEmpty()) {
            return;
        }
        String text = bySource.entrySet().stream()
                .map(count ->
                        amount(count.getValue(), (double) values.dumps() * values.channels()) + " by " + count.getKey())
                .collect(Collectors.joining(", and "));
        if (!reading.noted(ReadOption.MARKED)) {
            reading.stated(ReadOption.MARKED, "missing", List.of());
        }
        reading.found("Marked as bad", text);
        reading.warn(
                "marked_bad",
                "Marked as bad in the file, and so taken as missing: " + text + ". To use the values as they are, set "
                        + ReaderMessages.name(ReadOption.MARKED) + " to keep.");
    }

    private String amount(double count, double all) {
        String share = percent(count / all);
        return estimated
                ? "about " + share + " of the values"
                : Words.count(Math.round(count), "value") + " (" + share + ")";
    }
}
