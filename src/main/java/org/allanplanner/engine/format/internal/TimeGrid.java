package org.allanplanner.engine.format.internal;

import java.util.Arrays;

/** Where dumps lie on an even grid of slots: stretches without a break, and empty slots between them. */
final class TimeGrid {
    /** Each has one entry more than there are stretches: the totals. */
    private final int[] firstDumps;

    private final int[] firstSlots;

    TimeGrid(int[] firstDumps, int[] firstSlots) {
        this.firstDumps = firstDumps;
        this.firstSlots = firstSlots;
    }

    static TimeGrid even(int dumps) {
        return new TimeGrid(new int[] {0, dumps}, new int[] {0, dumps});
    }

    /** Whether a number of seconds could be a dump time. */
    static boolean plausible(double seconds) {
        return seconds >= 1e-12 && seconds <= 1e9;
    }

    int stretches() {
        return firstDumps.length - 1;
    }

    int slots() {
        return firstSlots[stretches()];
    }

    int firstDump(int stretch) {
        return firstDumps[stretch];
    }

    int firstSlot(int stretch) {
        return firstSlots[stretch];
    }

    int length(int stretch) {
        return firstDumps[stretch + 1] - firstDumps[stretch];
    }

    /** The last stretch that starts at or before a slot. */
    int stretchAt(int slot) {
        int found = Arrays.binarySearch(firstSlots, slot);
        return found >= 0 ? found : -found - 2;
    }
}
