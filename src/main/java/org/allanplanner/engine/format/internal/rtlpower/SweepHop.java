package org.allanplanner.engine.format.internal.rtlpower;

import java.io.Closeable;
import java.io.IOException;
import org.allanplanner.engine.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The spectrum that a scanning receiver took at one tuning.
 *
 * @param place where in the file it starts, such as "line 12"
 * @param time in seconds, or NaN
 * @param exposureS how long the hop took, or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // Hops are passed on, never compared.
record SweepHop(String place, double time, double exposureS, double lowHz, double stepHz, double[] values) {
    /** Gives the hops of a file in turn, and null at its end. */
    interface Stream extends Closeable {
        @Nullable
        SweepHop next() throws IOException;
    }

    /** Opens a file's hops, as often as needed. */
    interface Opener {
        Stream open(Progress progress) throws IOException;
    }
}
