package org.allanplanner.engine.analysis.internal.normalisation;

import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * A run after the two passes that normalise it.
 *
 * @param signal the run itself, or the reference phases of a switched run
 */
public record RunPreparation(
        TotalPowerRun prepared, @Nullable SwitchCycles cycles, NormalisedSignal signal) {
    public static RunPreparation of(Run run, CheckedOptions settings, int bin, Workers workers, Progress progress) {
        RunSelection selection = RunSelection.of(run, settings, bin);
        SwitchCycles cycles = SwitchCycles.of(run.info(), settings, selection.slots());
        double pass = cycles == null ? 1 / 2.0 : 1 / 3.0;
        TotalPowerRun prepared = TotalPowerRun.of(run, selection, workers, progress.part(0, pass));
        Run values = prepared;
        if (cycles != null) {
            Run reference = CycleRun.reference(prepared, cycles);
            values = TotalPowerRun.of(
                    reference, RunSelection.all(reference.info()), workers, progress.part(pass, 2 * pass));
        }
        NormalisedSignal signal = NormalisedSignal.of(
                values, prepared.columns(), prepared.hasGaps(), workers, progress.part(1 - pass, 1));
        return new RunPreparation(prepared, cycles, signal);
    }

    /** Source minus reference, which takes one more pass. */
    public NormalisedSignal difference(SwitchCycles switching, Workers workers, Progress progress) {
        return NormalisedSignal.of(
                CycleRun.difference(prepared, switching), prepared.columns(), prepared.hasGaps(), workers, progress);
    }

    /** The exposure over the dump time as recorded. In a switched run, time in the other phase is not counted as lost. */
    public double dutyCycle() {
        Double exposure = prepared.info().exposure();
        return exposure == null || exposure <= 0
                ? 1
                : Math.min(1, exposure / prepared.info().dumpTime());
    }

    /** The time of the signal's first slot, from the start of the whole run. */
    public double startS() {
        int first = cycles == null ? 0 : cycles.cycles().get(0).first();
        return (prepared.selection().slots().first() + first) * prepared.info().dumpTime();
    }
}
