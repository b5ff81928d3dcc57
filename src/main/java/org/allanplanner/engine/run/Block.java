package org.allanplanner.engine.run;

/** A rectangle of a run: consecutive time slots and consecutive channels, both counted from 0. */
public record Block(int firstSlot, int slots, int firstChannel, int channels) {
    /** How many values the block holds. */
    public int size() {
        return Math.multiplyExact(slots, channels);
    }
}
