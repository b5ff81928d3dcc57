package org.allanplanner.engine.model.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/** The values of a stability that its terms belong to. Whoever edits one of them means it, and the terms give way. */
public record StabilitySummary(
        double allanTime,
        double alpha,
        @Nullable Double bandwidth,
        @Nullable Double binningExponent,
        @Nullable Double binningEfficiency)
        implements Serializable {
    /** Three significant digits, as screens and reports show them, are off by at most this part. */
    private static final double ROUNDING = 0.005;

    public static StabilitySummary of(Stability stability) {
        return new StabilitySummary(
                stability.allanTime(),
                stability.alpha(),
                boxed(stability.fluctuationBandwidth()),
                boxed(stability.binningExponent()),
                boxed(stability.binningEfficiency()));
    }

    /** The same with a change to every value that is there. */
    public StabilitySummary map(DoubleUnaryOperator change) {
        return new StabilitySummary(
                change.applyAsDouble(allanTime),
                change.applyAsDouble(alpha),
                bandwidth == null ? null : change.applyAsDouble(bandwidth),
                binningExponent == null ? null : change.applyAsDouble(binningExponent),
                binningEfficiency == null ? null : change.applyAsDouble(binningEfficiency));
    }

    /** The fields in which a stability differs by more than rounding. */
    public List<String> editedIn(Stability stability) {
        StabilitySummary now = of(stability);
        List<String> edited = new ArrayList<>();
        compare(edited, "allan_time_s", allanTime, now.allanTime);
        compare(edited, "alpha", alpha, now.alpha);
        compare(edited, "fluctuation_bandwidth_hz", bandwidth, now.bandwidth);
        compare(edited, "binning_exponent", binningExponent, now.binningExponent);
        compare(edited, "binning_efficiency", binningEfficiency, now.binningEfficiency);
        return edited;
    }

    private static void compare(List<String> edited, String name, @Nullable Double then, @Nullable Double now) {
        boolean same = Objects.equals(then, now)
                || (then != null && now != null && Math.abs(now - then) <= ROUNDING * Math.abs(then));
        if (!same) {
            edited.add(name);
        }
    }

    private static @Nullable Double boxed(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
