package org.allanplanner.engine.run;

import java.util.List;
import org.allanplanner.engine.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a run before it is analysed. Times are in seconds and frequencies in hertz.
 *
 * @param format the file format's name, such as {@code sdfits}
 * @param dumps the dumps that the chosen series holds, blank ones included
 * @param slots the length of the time grid: the dumps, and the empty slots that stand for pauses
 * @param dumpTime the step between dumps
 * @param exposure the integration time of one dump, if the file gives it
 * @param channelSpacing the distance between channels, if the file gives it
 * @param states the switching state of each slot, from the column that the user chose; otherwise empty
 * @param warnings what the reader noticed
 */
public record RunInfo(
        String format,
        int dumps,
        int slots,
        int channels,
        double dumpTime,
        @Nullable Double exposure,
        @Nullable Double channelSpacing,
        List<SwitchState> states,
        List<Warning> warnings) {

    public RunInfo {
        states = List.copyOf(states);
        warnings = List.copyOf(warnings);
    }

    /** A run without pauses, of which only the shape and the dump time are known. */
    public static RunInfo of(String format, int dumps, int channels, double dumpTime) {
        return new RunInfo(format, dumps, dumps, channels, dumpTime, null, null, List.of(), List.of());
    }
}
