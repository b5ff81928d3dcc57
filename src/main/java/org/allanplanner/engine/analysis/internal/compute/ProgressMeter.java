package org.allanplanner.engine.analysis.internal.compute;

import org.allanplanner.engine.Progress;

/** Turns work done on several threads into progress that never goes back. */
public final class ProgressMeter {
    private final Progress progress;
    private final double total;
    private double done;

    public ProgressMeter(Progress progress, double total) {
        this.progress = progress;
        this.total = total;
    }

    public synchronized void add(double work) {
        done += work;
        progress.report(Math.min(1, done / total));
    }
}
