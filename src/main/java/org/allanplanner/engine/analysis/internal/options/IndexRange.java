package org.allanplanner.engine.analysis.internal.options;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Dumps or channels from {@code first} up to but not including {@code end}, written {@code A:B}. */
public record IndexRange(int first, int end) {
    /** The end of a range that runs as far as the data do. */
    static final int OPEN = Integer.MAX_VALUE;

    /** The largest number that may be typed. */
    static final int LARGEST = 999_999_999;

    static final IndexRange ALL = new IndexRange(0, OPEN);

    private static final Pattern TYPED = Pattern.compile("(\\d{1,9})?\\s*:\\s*(\\d{1,9})?");
    private static final Pattern SINGLE = Pattern.compile("\\d{1,9}");

    /** Reads {@code A:B}, where either end may be left out; null if the text is anything else. */
    static @Nullable IndexRange parse(String text) {
        Matcher match = TYPED.matcher(text.strip());
        if (!match.matches()) {
            return null;
        }
        return new IndexRange(
                match.group(1) == null ? 0 : Integer.parseInt(match.group(1)),
                match.group(2) == null ? OPEN : Integer.parseInt(match.group(2)));
    }

    /** Reads a range or a single number. */
    static @Nullable IndexRange parseItem(String text) {
        String typed = text.strip();
        return SINGLE.matcher(typed).matches()
                ? new IndexRange(Integer.parseInt(typed), Integer.parseInt(typed) + 1)
                : parse(typed);
    }

    /** The runs of set bits, each moved up by the offset. */
    public static List<IndexRange> of(BitSet bits, int offset) {
        List<IndexRange> ranges = new ArrayList<>();
        for (int first = bits.nextSetBit(0); first >= 0; first = bits.nextSetBit(bits.nextClearBit(first))) {
            ranges.add(new IndexRange(first + offset, bits.nextClearBit(first) + offset));
        }
        return ranges;
    }

    /** A list such as {@code 3,10:20}. */
    public static String join(List<IndexRange> ranges) {
        return ranges.stream()
                .map(range -> range.size() == 1 ? Integer.toString(range.first) : range.text())
                .collect(Collectors.joining(","));
    }

    public int size() {
        return end - first;
    }

    public IndexRange upTo(int limit) {
        return new IndexRange(first, Math.min(end, limit));
    }

    /** Whether it lies within so many items. */
    public boolean fits(int count) {
        return first < count && (end == OPEN || end <= count);
    }

    public String text() {
        return first + ":" + (end == OPEN ? "" : end);
    }
}
