package org.allanplanner.engine.planning;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;
import org.jspecify.annotations.Nullable;

/**
 * A plan as it can be observed, in whole dumps and whole cycles. A cycle is R-S-S-R in the outermost loop, or one
 * coverage of a map. Its times are stretched or shortened until whole cycles just fill the time or reach the rms, unless
 * the request fixes them. Immutable; in seconds and kelvin.
 */
public final class Schedule {
    record Totals(
            long cycles,
            double time,
            @Nullable Double rms,
            @Nullable Double exactRms) {}

    private final Timing timing;
    private final double dumpTime;
    private final double noiseVsIdeal;
    private final @Nullable Totals totals;

    Schedule(Timing timing, double dumpTime, double noiseVsIdeal, @Nullable Totals totals) {
        this.timing = timing;
        this.dumpTime = dumpTime;
        this.noiseVsIdeal = noiseVsIdeal;
        this.totals = totals;
    }

    /** As many cycles as fit in the total time, or as few as reach the target rms; at least one. */
    public OptionalLong cycles() {
        return totals == null ? OptionalLong.empty() : OptionalLong.of(totals.cycles);
    }

    /** The phase length, or a map's time per point. */
    public double phaseLength() {
        return timing.phase();
    }

    /** The phase length in dumps, if a dump time was given. */
    public OptionalLong dumpsPerPhase() {
        return dumpTime == 0 ? OptionalLong.empty() : OptionalLong.of(Math.round(timing.phase() / dumpTime));
    }

    /** The stay at each position: two phases, since pairs run R-S, S-R; but one for a point of a map. */
    public double timePerPosition() {
        return timing instanceof MapTiming ? timing.phase() : 2 * timing.phase();
    }

    /** The time on each reference of a map. */
    public OptionalDouble referenceTime() {
        return Optionals.of(timing instanceof MapTiming map ? map.referenceTime() : null);
    }

    /** The speed of an on-the-fly scan in arcseconds a second, if the step between points is known. */
    public OptionalDouble speed() {
        return Optionals.of(timing instanceof MapTiming map ? map.speed() : null);
    }

    /** The phase length of the outer loop. */
    public OptionalDouble outerPhaseLength() {
        return Optionals.of(
                timing instanceof TwoLoopTiming loops ? loops.outer().phase() : null);
    }

    /** The number of inner R-S-S-R cycles in each phase of the outer loop. */
    public OptionalLong innerCycles() {
        return timing instanceof TwoLoopTiming loops
                ? OptionalLong.of(
                        Math.round(loops.outer().phase() / loops.inner().cycleTime()))
                : OptionalLong.empty();
    }

    /** The length of one cycle, with its dead times. */
    public double cycleTime() {
        return timing.cycleTime();
    }

    /** The noise of this timing over that of an ideal instrument. */
    public double noiseVsIdeal() {
        return noiseVsIdeal;
    }

    /** All the cycles, the overhead, and a map's closing reference. */
    public OptionalDouble totalTime() {
        return Optionals.of(totals == null ? null : totals.time);
    }

    /** The rms after these cycles, computed as the plan's is. */
    public OptionalDouble rms() {
        return Optionals.of(totals == null ? null : totals.rms);
    }

    /** The rms after these cycles, with the drift that successive pairs or coverages share. */
    public OptionalDouble exactRms() {
        return Optionals.of(totals == null ? null : totals.exactRms);
    }
}
