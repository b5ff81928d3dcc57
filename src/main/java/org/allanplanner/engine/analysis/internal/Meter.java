package org.allanplanner.engine.analysis.internal;

import org.allanplanner.engine.Progress;

/** Turns work done on several threads into progress that never goes back. */
final class Meter {
    private final Progress progress;
    private final double total;
    private double done;

    Meter(Progress progress, double total) {
        this.progress = progress;
        this.total = total;
    }

    synchronized void add(double work) {
        done += work;
        progress.report(Math.min(1, done / total));
    }
}
