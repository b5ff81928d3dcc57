package org.allanplanner.engine.analysis.internal.allan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.jspecify.annotations.Nullable;

/**
 * The Allan spectra of a signal, from one walk over its tiles.
 *
 * @param subbands each subband's own; the same as {@code whole} if there is only one
 * @param stepPower the channel mean of the spectroscopic Z² at the first lag, by position; null for one channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AllanSpectra(GrandAverages whole, List<GrandAverages> subbands, double @Nullable [] stepPower) {
    /** The time to load one value, in units of the time to filter it at one lag. */
    static final int LOADING_COST = 4;

    /** Likewise, the time to average one position of one subband. */
    static final int AVERAGING_COST = 2;

    /** Takes what it needs from each tile as it passes, since the tiles are not kept. */
    public interface Observer {
        void observe(Tile tile);

        /** Whether it needs {@link FilterMoments#pairs}. */
        default boolean wantsPairs() {
            return false;
        }

        /** The work that it reports for each channel, relative to the channel's own convolution. */
        default double extraWork() {
            return 0;
        }
    }

    /**
     * Some channels of one subband, filtered. Channel {@code i} is lane {@code i % lanes} of group {@code i / lanes}.
     *
     * @param moments for each lag
     * @param scores how unstable each channel is, in total power and spectroscopically
     */
    public record Tile(
            int band,
            TileConvolution convolution,
            int[] columns,
            List<ChannelGroup> groups,
            FilterMoments[] moments,
            double[][] scores) {}

    /** The spectrum of a signal that has one channel. */
    public static AllanVariances ofSeries(
            NormalisedSignal signal, AllanFilter filter, Workers workers, Progress progress) {
        return of(signal, filter.on(signal.timeline()), List.of(), workers, progress)
                .whole()
                .totalPower();
    }

    public static AllanSpectra of(
            NormalisedSignal signal, AllanFilter filter, List<Observer> observers, Workers workers, Progress progress) {
        return new Walk(signal, filter, observers, workers, progress).run();
    }

    private static final class Walk {
        private final NormalisedSignal signal;
        private final AllanFilter filter;
        private final List<Observer> observers;
        private final Workers workers;
        private final ProgressMeter meter;
        private final FourierSeries.@Nullable Transform fourier;
        private final ChannelTiles tiles;
        private final boolean oneChannel;
        private final PlainLoop loop;

        Walk(
                NormalisedSignal signal,
                AllanFilter filter,
                List<Observer> observers,
                Workers workers,
                Progress progress) {
            this.signal = signal;
            this.filter = filter;
            this.observers = observers;
            this.workers = workers;
            int slots = signal.timeline().slots();
            fourier = filter.scheme() == Scheme.FFT ? new FourierSeries.Transform(slots) : null;
            tiles = new ChannelTiles(signal, fourier, workers);
            double channels = signal.columns().usable();
            oneChannel = channels == 1;
            loop = PlainLoops.forValues(oneChannel ? 0 : (long) signal.columns().usable() * slots);
            int bands = signal.bandMeans().length;
            double filtering = channels
                    * (1 + observers.stream().mapToDouble(Observer::extraWork).sum());
            double averaging = AVERAGING_COST * (bands == 1 ? 1.0 : 2.0 * bands);
            double loading = oneChannel ? 0 : LOADING_COST * channels * slots;
            meter = new ProgressMeter(progress, (filtering + averaging) * filter.allPlaces() + loading);
        }

        AllanSpectra run() {
            GrandAverages.Sums all = sumBand(0);
            List<GrandAverages> subbands = new ArrayList<>(List.of(GrandAverages.of(filter, all, workers, meter)));
            for (int band = 1; band < signal.bandMeans().length; band++) {
                GrandAverages.Sums sums = sumBand(band);
                subbands.add(GrandAverages.of(filter, sums, workers, meter));
                all = join(all, sums);
            }
            GrandAverages whole =
                    subbands.size() == 1 ? subbands.get(0) : GrandAverages.of(filter, all, workers, meter);
            return new AllanSpectra(whole, subbands, stepPower(all));
        }

        private GrandAverages.Sums sumBand(int band) {
            double[] mean = signal.bandMeans()[band];
            SummableSeries series = fourier == null ? RunningSums.of(mean) : fourier.of(slot -> mean[slot]);
            int[] usable = signal.columns().bands().get(band).usable();
            GrandAverages.Sums sums = new GrandAverages.Sums(
                    List.of(new GrandAverages.Mean(series, usable.length)),
                    new ChannelAverages(filter, false),
                    new ChannelAverages(filter, true),
                    oneChannel ? null : SquareSeries.forEachLag(filter));
            boolean pairs = observers.stream().anyMatch(Observer::wantsPairs);
            TileConvolution convolution =
                    new TileConvolution(filter, loop, series, sums.power(), pairs, workers, meter);
            for (int first = 0; first < usable.length; first += tiles.width()) {
                int[] columns = Arrays.copyOfRange(usable, first, Math.min(usable.length, first + tiles.width()));
                List<ChannelGroup> groups = oneChannel ? List.of() : tiles.load(band, columns, meter);
                FilterMoments[] moments = convolution.apply(groups);
                double[][] scores = new double[2][];
                workers.run(2, () -> kind -> {
                    ChannelAverages totals = kind == 0 ? sums.totalPower() : sums.spectroscopic();
                    scores[kind] = NumberArrays.of(columns.length, i -> totals.add(moments, i, columns[i]));
                });
                Tile tile = new Tile(band, convolution, columns, groups, moments, scores);
                observers.forEach(observer -> observer.observe(tile));
            }
            return sums;
        }

        /** The sums of two sets of subbands. It takes over the first one's series for Eq. 9. */
        private GrandAverages.Sums join(GrandAverages.Sums first, GrandAverages.Sums second) {
            List<GrandAverages.Mean> means = new ArrayList<>(first.means());
            means.addAll(second.means());
            GrandAverages.Sums both = new GrandAverages.Sums(
                    means, new ChannelAverages(filter, false), new ChannelAverages(filter, true), first.power());
            for (GrandAverages.Sums sums : List.of(first, second)) {
                both.totalPower().add(sums.totalPower());
                both.spectroscopic().add(sums.spectroscopic());
            }
            SquareSeries[] into = both.power();
            SquareSeries[] more = second.power();
            for (int i = 0; into != null && more != null && i < into.length; i++) {
                into[i].add(more[i]);
            }
            return both;
        }

        private double @Nullable [] stepPower(GrandAverages.Sums sums) {
            SquareSeries[] power = sums.power();
            if (power == null || !signal.columns().spectroscopic()) {
                return null;
            }
            return power[0].intoMeans(
                    sums.totalPower().channels(),
                    place -> place >= filter.startFrame() && filter.timeline().dumps(place, place + 2) == 2);
        }
    }
}
