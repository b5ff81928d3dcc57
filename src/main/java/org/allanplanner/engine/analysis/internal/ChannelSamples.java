package org.allanplanner.engine.analysis.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra.Tile;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.diagnosis.internal.ChannelVariances;

/** Keeps each channel's spectroscopic variance at a short lag and two long ones, to find those far less stable than the rest. */
final class ChannelSamples implements AllanSpectra.Observer {
    private static final int LONG_LAGS_IN_RUN = 16;

    /** Slow interference shows only here, although chance leaves more scatter. */
    private static final int LONGEST_LAGS_IN_RUN = 6;

    private final BinnedChannels columns;
    private final int[] lags;
    private final int[] indices;
    private final double[][] variance;

    ChannelSamples(NormalisedSignal signal, AllanFilter filter) {
        columns = signal.columns();
        int slots = signal.timeline().longestStretch().size();
        indices = IntStream.of(0, slots / LONG_LAGS_IN_RUN, slots / LONGEST_LAGS_IN_RUN)
                .map(reach -> Math.max(
                        0,
                        (int) Arrays.stream(filter.lags())
                                        .filter(lag -> lag <= reach)
                                        .count()
                                - 1))
                .distinct()
                .toArray();
        lags = Arrays.stream(indices).map(index -> filter.lags()[index]).toArray();
        variance = new double[lags.length][];
        Arrays.setAll(variance, lag -> NumberArrays.unknown(columns.size()));
    }

    @Override
    public void observe(Tile tile) {
        for (int lag = 0; lag < lags.length; lag++) {
            for (int i = 0; i < tile.columns().length; i++) {
                variance[lag][tile.columns()[i]] = tile.moments()[indices[lag]].variance(i, true, lags[lag]);
            }
        }
    }

    ChannelVariances variances() {
        return new ChannelVariances(lags, variance, columns::firstChannel, columns.bin());
    }
}
