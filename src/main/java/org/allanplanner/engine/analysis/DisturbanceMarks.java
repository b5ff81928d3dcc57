package org.allanplanner.engine.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;

/** Where the disturbances lie that the warnings of an analysis name. Times count from the start of the run. */
public final class DisturbanceMarks {
    private final List<Diagnosis> warnings;

    DisturbanceMarks(List<Diagnosis> warnings) {
        this.warnings = warnings;
    }

    /** The times of the level's jumps in seconds; of very many, the first 200. */
    public double[] jumps() {
        return times("level_jump");
    }

    /** Likewise, those of the spikes. */
    public double[] spikes() {
        return times("spikes");
    }

    /** The period in seconds with which the level swings. */
    public OptionalDouble period() {
        return warnings.stream()
                .mapToDouble(Diagnosis::periodS)
                .filter(seconds -> seconds > 0)
                .findFirst();
    }

    /** The period of a drifting standing wave, in channels of the file. */
    public OptionalDouble rippleChannels() {
        return ripple(Diagnosis.Ripple::periodChannels);
    }

    /** The same in hertz, if the channel spacing is known. */
    public OptionalDouble ripplePeriod() {
        return ripple(Diagnosis.Ripple::periodHz);
    }

    /** The path length in metres that it implies: c over the period, which is twice the distance of the reflectors. */
    public OptionalDouble ripplePathLength() {
        return ripple(Diagnosis.Ripple::pathLengthM);
    }

    private double[] times(String code) {
        return warnings.stream()
                .filter(warning -> warning.code().equals(code))
                .flatMap(warning -> warning.timesS().orElse(List.of()).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private OptionalDouble ripple(ToDoubleFunction<Diagnosis.Ripple> value) {
        return warnings.stream()
                .flatMap(warning -> warning.ripple().stream())
                .mapToDouble(value)
                .filter(known -> known > 0)
                .findFirst();
    }
}
