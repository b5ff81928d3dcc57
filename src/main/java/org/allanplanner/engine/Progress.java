package org.allanplanner.engine;

import java.util.concurrent.CancellationException;

/** Follows a long task, and can cancel it. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    /** Follows nothing and never cancels. */
    Progress NONE = fraction -> {};

    /**
     * Hears how much is done, at least a few times a second.
     *
     * @param fraction from 0 to 1, in proportion to time as nearly as the task can tell
     * @throws CancellationException to stop the task, which frees what it holds and passes the exception on
     */
    void report(double fraction);

    /** The progress of a step that takes this task from one fraction to another. */
    default Progress part(double from, double to) {
        return fraction -> report(from + fraction * (to - from));
    }
}
