package org.allanplanner.engine.format.internal;

import java.util.List;
import org.allanplanner.engine.run.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * What a reader hands to the frame: the values as the file orders them, and what the file says about them. The frame
 * applies the user's dump time and dB per count, builds the time grid, and asks for a dump time if there is none.
 */
public final class Recording {
    final Matrix values;
    double @Nullable [] stamps;
    boolean stampsInSeconds;

    @Nullable
    Double dumpTimeS;

    @Nullable
    Double exposureS;

    @Nullable
    Double channelSpacingHz;

    double dbPerCount;
    String dbReason = "";
    String logarithmicHint = "";
    List<SwitchState> states = List.of();

    public Recording(Matrix values) {
        this.values = values;
    }

    public Matrix values() {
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

    /** The distance between channels, of either sign. An implausible value, such as 0 or NaN, is ignored. */
    public Recording channelSpacing(double hertz) {
        channelSpacingHz = Math.abs(hertz) >= 1e-6 && Math.abs(hertz) <= 1e15 ? Math.abs(hertz) : null;
        return this;
    }

    /** Says that the values are logarithmic (1 for dB) or linear (0), and how the reader knows, in a sentence. */
    public Recording decibels(double perCount, String reason) {
        dbPerCount = perCount;
        dbReason = reason;
        return this;
    }

    /** Says in a sentence why the values are probably logarithmic, though their scale is unknown. */
    public Recording probablyLogarithmic(String reason) {
        logarithmicHint = reason;
        return this;
    }

    /** The switching state of each dump, in the file's order. */
    public Recording states(List<SwitchState> ofDumps) {
        states = ofDumps;
        return this;
    }
}
