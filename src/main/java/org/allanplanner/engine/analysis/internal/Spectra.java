package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The Allan spectra of a signal, from one walk over its tiles.
 *
 * @param subbands each subband's own; the same as {@code whole} if there is only one
 * @param stepPower the channel mean of the spectroscopic Z² at the first lag, by position; null for one channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Spectra(Curves whole, List<Curves> subbands, double @Nullable [] stepPower) {
    /** The time to load one value, in units of the time to filter it at one lag. */
    static final int LOADING_COST = 4;

    /** Likewise, the time to average one position of one subband. */
    static final int AVERAGING_COST = 2;

    /** Takes what it needs from each tile as it passes, since the tiles are not kept. */
    interface Observer {
        void observe(Tile tile);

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
    record Tile(
            int band,
            Convolution convolution,
            int[] columns,
            List<Group> groups,
            Moments[] moments,
            double[][] scores) {}

    /** The spectrum of a signal that has one channel. */
    static Curve ofSeries(Signal signal, Filter filter, Workers workers, Progress progress) {
        return of(signal, filter.on(signal.timeline()), List.of(), workers, progress)
                .whole()
                .totalPower();
    }

    static Spectra of(Signal signal, Filter filter, List<Observer> observers, Workers workers, Progress progress) {
        return new Walk(signal, filter, observers, workers, progress).run();
    }

    private static final class Walk {
        private final Signal signal;
        private final Filter filter;
        private final List<Observer> observers;
        private final Workers workers;
        private final Meter meter;
        private final FourierSeries.@Nullable Transform fourier;
        private final Tiles tiles;
        private final boolean oneChannel;

        Walk(Signal signal, Filter filter, List<Observer> observers, Workers workers, Progress progress) {
            this.signal = signal;
            this.filter = filter;
            this.observers = observers;
            this.workers = workers;
            int slots = signal.timeline().slots();
            fourier = filter.scheme() == Scheme.FFT ? new FourierSeries.Transform(slots) : null;
            tiles = new Tiles(signal, fourier, workers);
            double channels = signal.columns().usable();
            oneChannel = channels == 1;
            int bands = signal.bandMeans().length;
            double filtering = channels
                    * (1 + observers.stream().mapToDouble(Observer::extraWork).sum());
            double averaging = AVERAGING_COST * (bands == 1 ? 1.0 : 2.0 * bands);
            double loading = oneChannel ? 0 : LOADING_COST * channels * slots;
            meter = new Meter(progress, (filtering + averaging) * filter.allPlaces() + loading);
        }

        Spectra run() {
            Curves.Sums all = sumBand(0);
            List<Curves> subbands = new ArrayList<>(List.of(Curves.of(filter, all, workers, meter)));
            for (int band = 1; band < signal.bandMeans().length; band++) {
                Curves.Sums sums = sumBand(band);
                subbands.add(Curves.of(filter, sums, workers, meter));
                all = join(all, sums);
            }
            Curves whole = subbands.size() == 1 ? subbands.get(0) : Curves.of(filter, all, workers, meter);
            return new Spectra(whole, subbands, stepPower(all));
        }

        private Curves.Sums sumBand(int band) {
            double[] mean = signal.bandMeans()[band];
            Series series = fourier == null ? RunningSums.of(mean) : fourier.of(slot -> mean[slot]);
            int[] usable = signal.columns().bands().get(band).usable();
            Curves.Sums sums = new Curves.Sums(
                    List.of(new Curves.Mean(series, usable.length)),
                    new Totals(filter, false),
                    new Totals(filter, true),
                    oneChannel ? null : Power.forEachLag(filter));
            Convolution convolution = new Convolution(filter, series, sums.power(), workers, meter);
            for (int first = 0; first < usable.length; first += tiles.width()) {
                int[] columns = Arrays.copyOfRange(usable, first, Math.min(usable.length, first + tiles.width()));
                List<Group> groups = oneChannel ? List.of() : tiles.load(band, columns, meter);
                Moments[] moments = convolution.apply(groups);
                double[][] scores = new double[2][];
                workers.run(2, () -> kind -> {
                    Totals totals = kind == 0 ? sums.totalPower() : sums.spectroscopic();
                    scores[kind] = Numbers.of(columns.length, i -> totals.add(moments, i, columns[i]));
                });
                Tile tile = new Tile(band, convolution, columns, groups, moments, scores);
                observers.forEach(observer -> observer.observe(tile));
            }
            return sums;
        }

        /** The sums of two sets of subbands. It takes over the first one's series for Eq. 9. */
        private Curves.Sums join(Curves.Sums first, Curves.Sums second) {
            List<Curves.Mean> means = new ArrayList<>(first.means());
            means.addAll(second.means());
            Curves.Sums both =
                    new Curves.Sums(means, new Totals(filter, false), new Totals(filter, true), first.power());
            for (Curves.Sums sums : List.of(first, second)) {
                both.totalPower().add(sums.totalPower());
                both.spectroscopic().add(sums.spectroscopic());
            }
            Power[] into = both.power();
            Power[] more = second.power();
            for (int i = 0; into != null && more != null && i < into.length; i++) {
                into[i].add(more[i]);
            }
            return both;
        }

        private double @Nullable [] stepPower(Curves.Sums sums) {
            Power[] power = sums.power();
            if (power == null || !signal.columns().spectroscopic()) {
                return null;
            }
            return power[0].intoMeans(
                    sums.totalPower().channels(),
                    place -> place >= filter.startFrame() && filter.timeline().dumps(place, place + 2) == 2);
        }
    }
}
