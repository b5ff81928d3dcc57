package org.allanplanner.engine.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.analysis.internal.binning.BinningValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BandwidthValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BinValues;
import org.allanplanner.engine.analysis.internal.binning.BinningValues.BinnedValues;
import org.allanplanner.engine.model.Stability.AllanTimeIs;

/** What averaging neighbouring channels does to B_Fl and to t_A′ (Eqs. 19–22). Each call gives a copy. */
public final class Binning {
    /** B_Fl in hertz against the binning (Fig. 7). */
    public static final class Bandwidths {
        private final BandwidthValues values;

        private Bandwidths(BandwidthValues values) {
            this.values = values;
        }

        /** The channels in a bin. */
        public int[] bins() {
            return values.bin().clone();
        }

        /** As measured. */
        public double[] measured() {
            return values.measuredHz().clone();
        }

        /** From the autocorrelation (Eq. 19). */
        public double[] fromAutocorrelation() {
            return values.eq19Hz().clone();
        }

        /** By the additive approximation (Eq. 20). */
        public double[] additive() {
            return values.eq20Hz().clone();
        }
    }

    /** The binned spectra of one normalisation (Figs. 8 and 9). */
    public static final class Spectra {
        private final BinnedValues values;

        private Spectra(BinnedValues values) {
            this.values = values;
        }

        /** The lags in seconds. */
        public double[] lags() {
            return values.lagS().clone();
        }

        /** The p of t_A′ ∝ B_Fl^−p, if enough binnings measure it. */
        public OptionalDouble exponent() {
            return Analysis.known(values.exponent());
        }

        /** The binnings, from single channels up. */
        public List<Bin> bins() {
            return values.levels().stream().map(Bin::new).toList();
        }
    }

    /** One binning. */
    public static final class Bin {
        private final BinValues values;

        private Bin(BinValues values) {
            this.values = values;
        }

        /** The channels in a bin. */
        public int channels() {
            return values.bin();
        }

        /** The mean square at each lag. */
        public double[] meanSquare() {
            return values.meanSquare().clone();
        }

        /** t_A′ in seconds, if the spectrum could be fitted. */
        public OptionalDouble allanTime() {
            return Analysis.known(values.allanTimeS());
        }

        /** Whether that is a measurement or a limit. */
        public Optional<AllanTimeIs> allanTimeIs() {
            return values.allanTimeIs();
        }

        /** The drift index. */
        public OptionalDouble alpha() {
            return Analysis.known(values.alpha());
        }

        /** B_Fl in hertz. */
        public OptionalDouble fluctuationBandwidth() {
            return Analysis.known(values.fluctuationBandwidthHz());
        }

        /** t_A′ as it would be if the channels shared all drift (Eq. 22). */
        public OptionalDouble allanTimeIfShared() {
            return Analysis.known(values.eq22S());
        }

        /** t_A′ by the fitted exponent, within the range of that fit. */
        public OptionalDouble fittedAllanTime() {
            return Analysis.known(values.fittedS());
        }
    }

    private final BinningValues values;

    Binning(BinningValues values) {
        this.values = values;
    }

    /** The share of its radiometric noise that a channel has in common with those 0, 1, 2, … further on. */
    public double[] autocorrelation() {
        return values.autocorrelation().clone();
    }

    /** Δν in hertz, as given or as inferred from Eq. 19. */
    public OptionalDouble channelSpacing() {
        return Analysis.known(values.channelSpacingHz());
    }

    /** B_Fl against the binning, if that of one channel is known. */
    public Optional<Bandwidths> bandwidths() {
        return values.bandwidth().map(Bandwidths::new);
    }

    /** The binned spectra of Eq. 1. */
    public Spectra totalPower() {
        return new Spectra(values.totalPower());
    }

    /** The binned spectra of Eq. 2. */
    public Spectra spectroscopic() {
        return new Spectra(values.spectroscopic());
    }
}
