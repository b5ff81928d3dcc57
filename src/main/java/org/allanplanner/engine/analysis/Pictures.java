package org.allanplanner.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.BandMeanValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.ColumnValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.MapValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.PowerValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues.SamplingValues;

/** The data of the pictures (Figs. 1–3 and 6), at about the size of a screen. What is not known is NaN, and each call gives a copy. */
public final class Pictures {
    /** The relative deviation of the level, in up to a thousand stretches of time. */
    public static final class BandMean {
        private final BandMeanValues values;

        private BandMean(BandMeanValues values) {
            this.values = values;
        }

        /** The middle of each stretch, in seconds from the start of the run. */
        public double[] times() {
            return values.timeS().clone();
        }

        /** Its mean. */
        public double[] mean() {
            return values.mean().clone();
        }

        /** Its lowest dump. */
        public double[] min() {
            return values.min().clone();
        }

        /** Its highest dump. */
        public double[] max() {
            return values.max().clone();
        }
    }

    /** A one-sided power spectral density. */
    public static final class PowerDensity {
        private final PowerValues values;

        private PowerDensity(PowerValues values) {
            this.values = values;
        }

        /** In hertz. */
        public double[] frequencies() {
            return values.frequencyHz().clone();
        }

        /** Relative to the squared level, per hertz. */
        public double[] power() {
            return values.power().clone();
        }
    }

    /** The full convolution beside the sampled scheme (Fig. 2). */
    public static final class Sampling {
        private final SamplingValues values;

        private Sampling(SamplingValues values) {
            this.values = values;
        }

        /** The lags in seconds. */
        public double[] lags() {
            return values.lagS().clone();
        }

        /** The variance by the full convolution (Eq. 4). */
        public double[] full() {
            return values.full().clone();
        }

        /** Its error. */
        public double[] error() {
            return values.error().clone();
        }

        /** The variance by Eq. 5, as [start frame][lag]. */
        public double[][] starts() {
            return copy(values.starts());
        }
    }

    /** One or more neighbouring channels. A map shows the most extreme of them. */
    public static final class Column {
        private final ColumnValues values;
        private final int index;

        private Column(ColumnValues values, int index) {
            this.values = values;
            this.index = index;
        }

        /** Its place in a row of a map. */
        public int index() {
            return index;
        }

        /** The first channel. */
        public int firstChannel() {
            return values.firstChannel()[index];
        }

        /** The channel after the last. */
        public int endChannel() {
            return values.endChannel()[index];
        }

        /** The channel in the middle. */
        public int middleChannel() {
            return firstChannel() + (endChannel() - 1 - firstChannel()) / 2;
        }
    }

    /** A value for each column, at several times or lags. */
    public static final class Grid {
        private final double[] rows;
        private final double[][] values;

        private Grid(double[] rows, double[][] values) {
            this.rows = rows;
            this.values = values;
        }

        /** The time or the lag of each row, in seconds. */
        public double[] rows() {
            return rows.clone();
        }

        /** As [row][column]. */
        public double[][] values() {
            return copy(values);
        }
    }

    /** The pictures that run across the channels, in one normalisation. */
    public static final class Maps {
        private final MapValues values;

        private Maps(MapValues values) {
            this.values = values;
        }

        /** The relative deviation against time (Fig. 1). */
        public Grid waterfall() {
            return new Grid(values.waterfall().timeS(), values.waterfall().values());
        }

        /** The Allan variance against the lag (Fig. 3). */
        public Grid variance() {
            return new Grid(values.varianceMap().lagS(), values.varianceMap().values());
        }

        /** Drift over radiometric variance (Eq. 15, Fig. 6), if B_Fl is known.   */
        public Optional<Grid> drift() {
            return values.driftMap().map(map -> new Grid(map.lagS(), map.values()));
        }

        /** The same with 0 wherever radiometric noise alone could explain it. Release 0.1.0 did not save where that is. */
        public Optional<Grid> driftBeyondChance() {
            return values.driftMap().map(map -> {
                double[][] drift = copy(map.values());
                for (int lag = 0; lag < Math.min(drift.length, map.chanceLevel().length); lag++) {
                    double chance = map.chanceLevel()[lag];
                    drift[lag] = Arrays.stream(drift[lag])
                            .map(cell -> cell <= chance ? 0 : cell)
                            .toArray();
                }
                return new Grid(map.lagS(), drift);
            });
        }

        /** The least stable channel of a column, unless it has no usable one. */
        public OptionalInt worstChannel(Column column) {
            int[] worst = values.varianceMap().worstChannel();
            return column.index < worst.length && worst[column.index] >= 0
                    ? OptionalInt.of(worst[column.index])
                    : OptionalInt.empty();
        }

        /** The length in seconds of the two consecutive means whose difference is the baseline of Fig. 3. */
        public double differenceLag() {
            return values.difference().lagS();
        }

        /** The lowest difference in each column. */
        public double[] differenceMin() {
            return values.difference().min().clone();
        }

        /** The highest. */
        public double[] differenceMax() {
            return values.difference().max().clone();
        }
    }

    private final PictureValues values;

    Pictures(PictureValues values) {
        this.values = values;
    }

    /** Eq. 1, averaged over the channels. */
    public BandMean bandMean() {
        return new BandMean(values.bandMean());
    }

    /** The power spectrum of that mean. */
    public PowerDensity powerSpectrum() {
        return new PowerDensity(values.powerSpectrum());
    }

    /** The Allan spectrum of that mean, in each scheme. */
    public Sampling sampling() {
        return new Sampling(values.sampling());
    }

    /** The columns of the maps and of the bandpass. A run of one channel has none. */
    public List<Column> columns() {
        return values.columns().stream()
                .flatMap(all -> IntStream.range(0, all.firstChannel().length).mapToObj(index -> new Column(all, index)))
                .toList();
    }

    /** The frequency in hertz of a channel, if the run has several and its file tells their frequencies. */
    public OptionalDouble frequency(int channel) {
        return Analysis.known(values.columns()
                .map(all -> all.firstFrequencyHz() + channel * all.frequencyStepHz())
                .orElse(Double.NaN));
    }

    /** The mean level of each column, as linear power in the file's unit. */
    public double[] bandpass() {
        return values.bandpass().map(double[]::clone).orElseGet(() -> new double[0]);
    }

    /** The maps of Eq. 1, if there are several channels. */
    public Optional<Maps> totalPower() {
        return values.totalPower().map(Maps::new);
    }

    /** The maps of Eq. 2. */
    public Optional<Maps> spectroscopic() {
        return values.spectroscopic().map(Maps::new);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
