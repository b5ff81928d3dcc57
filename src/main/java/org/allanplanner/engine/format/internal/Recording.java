package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.run.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * What a reader hands to the frame: the values as the file orders them, and what the file says about them. The frame
 * applies the user's dump time and dB per count, builds the time grid, and asks for a dump time if there is none.
 */
public final class Recording {
    DumpMatrix values;
    boolean declaredPower;
    double @Nullable [] stamps;
    boolean stampsInSeconds;

    @Nullable
    Double dumpTimeS;

    @Nullable
    Double exposureS;

    @Nullable
    Double channelSpacingHz;

    double origin = Double.NaN;
    double start = Double.NaN;
    double firstHz = Double.NaN;
    boolean falling;
    int hops = 1;
    double dbPerCount;
    String dbReason = "";
    String logarithmicHint = "";
    String quantity = "";
    FileUnit unit = FileUnit.NONE;
    List<SwitchState> states = List.of();

    public Recording(DumpMatrix values) {
        this.values = values;
    }

    public DumpMatrix values() {
        return values;
    }

    /**
     * The time of each dump in seconds from any origin, in the file's order; NaN where a dump has none. Newest first and
     * times of day that pass midnight are both understood. The array may be changed.
     */
    public Recording stamps(double[] seconds) {
        stamps = seconds;
        stampsInSeconds = true;
        return this;
    }

    /** Stamps in an unknown unit, which show the order and the pauses but not the dump time. */
    public Recording stampsWithoutUnit(double[] ticks) {
        stamps = ticks;
        stampsInSeconds = false;
        return this;
    }

    /** The time of stamp 0, or without stamps of the first dump, in seconds since 1970. Parts are joined by it. */
    public Recording origin(double unixSeconds) {
        origin = unixSeconds;
        return this;
    }

    /** When a header says that the first dump was taken, in seconds since 1970. It serves if the stamps do not. */
    public Recording start(double unixSeconds) {
        start = unixSeconds;
        return this;
    }

    /** The frequency of the first channel; the others must follow at the signed spacing. It also tells parts of another tuning from those of this run. */
    public Recording firstFrequency(double hertz) {
        firstHz = Double.isFinite(hertz) ? hertz : Double.NaN;
        return this;
    }

    /** The step between dumps, if a header states it. Usable stamps take precedence. An implausible value is ignored. */
    public Recording dumpTime(double seconds) {
        dumpTimeS = TimeGrid.plausible(seconds) ? seconds : null;
        return this;
    }

    /** The integration time of one dump. An implausible value, such as 0 or NaN, is ignored. */
    public Recording exposure(double seconds) {
        exposureS = TimeGrid.plausible(seconds) ? seconds : null;
        return this;
    }

    /** Says that a dump is a sweep of so many hops, so that a channel is exposed for at most that part of it. */
    public Recording hops(int count) {
        hops = count;
        return this;
    }

    /** The distance between channels, of either sign. An implausible value, such as 0 or NaN, is ignored. */
    public Recording channelSpacing(double hertz) {
        falling = hertz < 0;
        channelSpacingHz = Math.abs(hertz) >= 1e-6 && Math.abs(hertz) <= 1e15 ? Math.abs(hertz) : null;
        return this;
    }

    /** Says that the values are logarithmic (1 for dB) or linear (0), and how the reader knows, in a sentence. */
    public Recording decibels(double perCount, String reason) {
        dbPerCount = perCount;
        dbReason = reason;
        return this;
    }

    /** The unit of the values, which tells whether they are in dB, and may tell that they are no power. */
    public Recording unit(FileUnit ofValues) {
        unit = ofValues;
        return unit.decibels() == 0
                ? this
                : decibels(unit.decibels(), "The values are labelled " + ReaderMessages.quote(unit.text()) + ".");
    }

    /** Says in a sentence why the values are probably logarithmic, though their scale is unknown. */
    public Recording probablyLogarithmic(String reason) {
        logarithmicHint = reason;
        return this;
    }

    /** Says that the format holds nothing but power here, so that these values are no guess. */
    public Recording declaredPower() {
        declaredPower = true;
        return this;
    }

    /** What the file says that the values measure, such as a standard name of the CF conventions. */
    public Recording quantity(String name) {
        quantity = name;
        return this;
    }

    /** Keeps only some dumps. A step that a header states may be that of all, and so no longer counts. */
    void keepDumps(int[] kept) {
        double[] all = stamps;
        values = values.pickDumps(kept);
        stamps = all == null
                ? null
                : Arrays.stream(kept).mapToDouble(dump -> all[dump]).toArray();
        dumpTimeS = null;
    }

    /** The switching state of each dump, in the file's order. */
    public Recording states(List<SwitchState> ofDumps) {
        states = ofDumps;
        return this;
    }
}
