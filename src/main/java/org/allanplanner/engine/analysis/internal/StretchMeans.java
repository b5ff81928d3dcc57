package org.allanplanner.engine.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.ChannelGroup;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.diagnosis.internal.ChannelChanges;

/**
 * Keeps a few changes of each channel's spectroscopic mean from one stretch of the run to the next, in which a ripple
 * shows. The stretches have many lengths, since a ripple that swings to and fro averages away in the long ones.
 */
final class StretchMeans implements AllanSpectra.Observer {
    private static final int CHANGES = 7;

    /** The longest stretch is this part of the run, and each further one this part of the one before. */
    private static final int SHORTENING = 3;

    /** Steps of this part of the run spread over all of it, and keep in time with no period. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** Of more channels than this, neighbours are summed. */
    private static final int MOST_CELLS = 1 << 14;

    private final NormalisedSignal signal;
    private final int[] lags;
    private final int width;
    /** As [lag][change][cell]. */
    private final double[][][] steps;

    StretchMeans(NormalisedSignal signal) {
        this.signal = signal;
        lags = IntStream.iterate(signal.timeline().slots() / SHORTENING, lag -> lag > 0, lag -> lag / SHORTENING)
                .toArray();
        width = (signal.columns().size() - 1) / MOST_CELLS + 1;
        steps = new double[lags.length][CHANGES][];
        for (double[][] changes : steps) {
            Arrays.setAll(
                    changes, change -> NumberArrays.unknown((signal.columns().size() - 1) / width + 1));
        }
    }

    @Override
    public void observe(AllanSpectra.Tile tile) {
        if (tile.groups().isEmpty()) {
            return;
        }
        for (int scale = 0; scale < lags.length; scale++) {
            int room = signal.timeline().slots() - 2 * lags[scale] + 1;
            for (int change = 0; change < CHANGES; change++) {
                add(tile, lags[scale], (int) (change * GOLDEN % 1 * room), steps[scale][change]);
            }
        }
    }

    /** One for each length of stretch. */
    List<ChannelChanges> changes() {
        return IntStream.range(0, lags.length)
                .mapToObj(scale -> new ChannelChanges(
                        steps[scale], width * signal.columns().bin(), lags[scale] * signal.stepS()))
                .toList();
    }

    private void add(AllanSpectra.Tile tile, int lag, int start, double[] cells) {
        int lanes = tile.groups().get(0).lanes;
        for (int i = 0; i < tile.columns().length; i++) {
            ChannelGroup group = tile.groups().get(i / lanes);
            double change = group.mean(i % lanes, start + lag, start + 2 * lag, signal.timeline())
                    - group.mean(i % lanes, start, start + lag, signal.timeline());
            if (Double.isFinite(change)) { // A stretch within a pause has no mean.
                int cell = tile.columns()[i] / width;
                cells[cell] = change + (Double.isNaN(cells[cell]) ? 0 : cells[cell]);
            }
        }
    }
}
