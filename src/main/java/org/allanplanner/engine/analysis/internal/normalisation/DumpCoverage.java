package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.jspecify.annotations.Nullable;

/**
 * Which slots hold a dump. A filter may pass over blank dumps, at their true times, but never over a pause: a stretch
 * of {@value #SHORTEST_PAUSE} or more empty slots in a run whose time stamps have gaps.
 */
public final class DumpCoverage {
    static final int SHORTEST_PAUSE = 5;

    private final int slots;
    private final int @Nullable [] dumpsBefore;
    /** The first slot and the end of each stretch between pauses, in turn. */
    private final int[] stretches;

    /** Finds the dumps of a series that has NaN where there is none. */
    public DumpCoverage(double[] series, boolean hasGaps) {
        slots = series.length;
        IntStream.Builder edges = IntStream.builder().add(0);
        int[] before = null;
        int dumps = 0;
        int last = -1;
        for (int slot = 0; slot < slots; slot++) {
            if (!Double.isNaN(series[slot])) {
                if (hasGaps && last >= 0 && slot - last > SHORTEST_PAUSE) {
                    edges.add(last + 1).add(slot);
                }
                last = slot;
                dumps++;
            } else if (before == null) {
                before = IntStream.rangeClosed(0, slots).toArray();
            }
            if (before != null) {
                before[slot + 1] = dumps;
            }
        }
        dumpsBefore = before;
        stretches = edges.add(slots).build().toArray();
    }

    public int slots() {
        return slots;
    }

    public int dumps() {
        return dumps(0, slots);
    }

    /** How many dumps lie from one slot up to another. */
    public int dumps(int from, int to) {
        return dumpsBefore == null ? to - from : dumpsBefore[to] - dumpsBefore[from];
    }

    public boolean complete() {
        return dumpsBefore == null;
    }

    public int pauses() {
        return stretches.length / 2 - 1;
    }

    /** The slots between two pauses; the index runs from 0 to {@link #pauses()}. */
    public IndexRange stretch(int index) {
        return new IndexRange(stretches[2 * index], stretches[2 * index + 1]);
    }

    /** The index of the first stretch that ends after the slot. */
    public int stretchAt(int slot) {
        int found = Arrays.binarySearch(stretches, slot);
        return (found >= 0 ? found + 1 : -found - 1) / 2;
    }

    public IndexRange longestStretch() {
        IndexRange longest = stretch(0);
        for (int index = 1; index <= pauses(); index++) {
            longest = stretch(index).size() > longest.size() ? stretch(index) : longest;
        }
        return longest;
    }

    /** The empty slots outside pauses. */
    public int blankDumps() {
        return IntStream.rangeClosed(0, pauses())
                        .map(index -> stretch(index).size())
                        .sum()
                - dumps();
    }
}
