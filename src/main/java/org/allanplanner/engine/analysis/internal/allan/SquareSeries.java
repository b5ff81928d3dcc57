package org.allanplanner.engine.analysis.internal.allan;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The time series behind Eq. 9 at one lag: the sum over channels of z², position by position. A very long run keeps it
 * only at evenly spaced positions, which is a departure that changes nothing but the last digits of an error bar.
 */
final class SquareSeries {
    private static final int KEPT_FOR_ALL_LAGS = 1 << 22;
    private static final int USUAL_LAGS = 32;

    private final int stride;
    private final double[] sums;
    private int @Nullable [] absent;

    /** An empty series. That of the first lag is kept whole, since spikes are looked for in it. */
    SquareSeries(AllanFilter filter, int lag) {
        int places = filter.places(lag);
        int most = KEPT_FOR_ALL_LAGS / Math.max(USUAL_LAGS, filter.lags().length);
        int spacing = lag == 1 ? 1 : (places + most - 1) / most;
        // A stride that shared a factor with the lag could miss every position of the sampled scheme.
        while (!BigInteger.valueOf(spacing).gcd(BigInteger.valueOf(lag)).equals(BigInteger.ONE)) {
            spacing++;
        }
        stride = spacing;
        sums = new double[(places + stride - 1) / stride];
    }

    static SquareSeries[] forEachLag(AllanFilter filter) {
        return Arrays.stream(filter.lags())
                .mapToObj(lag -> new SquareSeries(filter, lag))
                .toArray(SquareSeries[]::new);
    }

    int stride() {
        return stride;
    }

    /** The mean of z² at a kept position, over those of so many channels that count there; NaN if none does. */
    double mean(int place, int channels) {
        return sums[place / stride] / (absent == null ? channels : channels - absent[place / stride]);
    }

    /** Gives up the first lag's sums for their means, with NaN where a position does not count. */
    double[] intoMeans(int channels, IntPredicate counts) {
        Arrays.setAll(sums, place -> counts.test(place) ? mean(place, channels) : Double.NaN);
        return sums;
    }

    /** Starts a chunk from the sums so far, so that channels are added in one order whatever the tile's size. */
    void load(FilterChunk chunk) {
        FilterWindows at = chunk.windows;
        if (stride == 1) {
            System.arraycopy(sums, at.from, chunk.power, 0, at.count);
            return;
        }
        for (int j = Math.floorMod(-at.from, stride); j < at.count; j += stride) {
            chunk.power[j] = sums[(at.from + j) / stride];
        }
    }

    /** Keeps a chunk's sums, and its counts of absent channels if the tile can have any. */
    void store(FilterChunk chunk, boolean ragged) {
        FilterWindows at = chunk.windows;
        if (ragged) {
            takeAbsent(chunk);
        }
        if (stride == 1) {
            System.arraycopy(chunk.power, 0, sums, at.from, at.count);
            return;
        }
        for (int j = Math.floorMod(-at.from, stride); j < at.count; j += stride) {
            sums[(at.from + j) / stride] = chunk.power[j];
        }
    }

    private void takeAbsent(FilterChunk chunk) {
        FilterWindows at = chunk.windows;
        int[] counts = absent();
        for (int j = Math.floorMod(-at.from, stride); j < at.count; j += stride) {
            counts[(at.from + j) / stride] += chunk.absent[j];
        }
        Arrays.fill(chunk.absent, 0);
    }

    void add(SquareSeries other) {
        Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
        int[] theirs = other.absent;
        if (theirs != null) {
            int[] counts = absent();
            Arrays.setAll(counts, i -> counts[i] + theirs[i]);
        }
    }

    private int[] absent() {
        if (absent == null) {
            absent = new int[sums.length];
        }
        return absent;
    }
}
