package org.allanplanner.engine.analysis.internal;

import org.allanplanner.engine.Progress;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * A run after the two passes that normalise it.
 *
 * @param signal the run itself, or the reference phases of a switched run
 */
record Preparation(PreparedRun prepared, @Nullable Cycles cycles, Signal signal) {
    static Preparation of(Run run, Settings settings, int bin, Workers workers, Progress progress) {
        Selection selection = Selection.of(run.info(), settings, bin);
        Cycles cycles = Cycles.of(run.info(), settings, selection.slots());
        double pass = cycles == null ? 1 / 2.0 : 1 / 3.0;
        PreparedRun prepared = PreparedRun.of(run, selection, workers, progress.part(0, pass));
        Run values = prepared;
        if (cycles != null) {
            Run reference = CycleRun.reference(prepared, cycles);
            values = PreparedRun.of(reference, Selection.all(reference.info()), workers, progress.part(pass, 2 * pass));
        }
        Signal signal = Signal.of(values, prepared.columns(), prepared.hasGaps(), workers, progress.part(1 - pass, 1));
        return new Preparation(prepared, cycles, signal);
    }

    /** Source minus reference, which takes one more pass. */
    Signal difference(Cycles switching, Workers workers, Progress progress) {
        return Signal.of(
                CycleRun.difference(prepared, switching), prepared.columns(), prepared.hasGaps(), workers, progress);
    }

    /** The time of the signal's first slot, from the start of the whole run. */
    double startS() {
        int first = cycles == null ? 0 : cycles.cycles().get(0).first();
        return (prepared.selection().slots().first() + first) * prepared.info().dumpTime();
    }
}
