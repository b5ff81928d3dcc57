package org.allanplanner.engine.analysis.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.ChannelGroup;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.diagnosis.internal.ChannelChanges;

/** Keeps each channel's spectroscopic mean over a few long stretches of the run, in whose changes a ripple shows. */
final class StretchMeans implements AllanSpectra.Observer {
    private static final int STRETCHES = 8;

    /** Of more channels than this, neighbours are summed. */
    private static final int MOST_CELLS = 1 << 14;

    private final NormalisedSignal signal;
    private final int[] starts;
    private final int width;
    private final double[][] steps;

    StretchMeans(NormalisedSignal signal) {
        this.signal = signal;
        int slots = signal.timeline().slots();
        int stretches = Math.min(STRETCHES, slots);
        starts = IntStream.rangeClosed(0, stretches)
                .map(i -> (int) ((long) i * slots / stretches))
                .toArray();
        width = (signal.columns().size() - 1) / MOST_CELLS + 1;
        steps = new double[stretches - 1][];
        Arrays.setAll(steps, step -> NumberArrays.unknown((signal.columns().size() - 1) / width + 1));
    }

    @Override
    public void observe(AllanSpectra.Tile tile) {
        if (tile.groups().isEmpty()) {
            return;
        }
        int lanes = tile.groups().get(0).lanes;
        for (int i = 0; i < tile.columns().length; i++) {
            ChannelGroup group = tile.groups().get(i / lanes);
            int cell = tile.columns()[i] / width;
            double before = group.mean(i % lanes, starts[0], starts[1], signal.timeline());
            for (int step = 0; step < steps.length; step++) {
                double mean = group.mean(i % lanes, starts[step + 1], starts[step + 2], signal.timeline());
                if (Double.isFinite(mean - before)) { // A stretch within a pause has no mean.
                    steps[step][cell] = mean - before + (Double.isNaN(steps[step][cell]) ? 0 : steps[step][cell]);
                }
                before = Double.isFinite(mean) ? mean : before;
            }
        }
    }

    ChannelChanges changes() {
        return new ChannelChanges(steps, width * signal.columns().bin(), starts[1] * signal.stepS());
    }
}
