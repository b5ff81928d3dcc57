package org.allanplanner.engine.analysis.internal.fitting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.normalisation.ChannelCorrelation;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.fit.internal.CurveFit;
import org.allanplanner.engine.fit.internal.CurveFitter;
import org.allanplanner.engine.fit.internal.Disturbances;
import org.allanplanner.engine.fit.internal.FitOptions;
import org.allanplanner.engine.fit.internal.MeasuredSpectrum;
import org.allanplanner.engine.fit.internal.PowerLawFit;
import org.allanplanner.engine.fit.internal.PowerLawFitter;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.model.internal.LagTable;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.MeasuredTerms.Level;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.RunHalves;
import org.allanplanner.engine.model.internal.StabilitySummary;
import org.allanplanner.engine.model.internal.TermSum;
import org.jspecify.annotations.Nullable;

/**
 * Gives a fitted spectrum's stability all else that a plan needs: its terms, the duty cycle and the caveats. The terms
 * are rounded to far less than their errors, so that a link can carry them whole.
 *
 * @param dutyCycle the exposure over the dump time as recorded, even in a switched run
 * @param codes those of the analysis's warnings
 */
public record CurveFitting(Disturbances disturbances, double dutyCycle, Collection<String> codes) {
    private static final Set<Caveat> OF_TOTAL_POWER = Set.of(Caveat.BASELINE_AVERAGE, Caveat.SHARED_FAST_NOISE);

    /** In a wide bin drift can hide the white noise, which still cannot be much less than single channels imply. */
    private static final double LEAST_OF_BINNED_WHITE = 0.9;

    /**
     * The spectrum of the means of {@code bin} channels.
     *
     * @param gain B_Fl(bin)/B_Fl(1)
     */
    public record Octave(int bin, double gain, MeasuredSpectrum spectrum) {
        /** The options for its fit, from those of single channels and their B_Fl. */
        public FitOptions options(FitOptions unbinned, @Nullable Double bandwidthHz) {
            return unbinned.withWhiteKept(1 - (1 - unbinned.whiteKept()) * gain)
                    .withFallbackBandwidthHz(bandwidthHz == null ? null : bandwidthHz * gain);
        }
    }

    /** What the binning study measured, if there was one. */
    public record Binned(
            List<Octave> octaves,
            @Nullable ChannelCorrelation correlation,
            @Nullable Double bandwidthHz) {
        public static final Binned NONE = new Binned(List.of(), null, null);
    }

    /** For an analysis that has given these warnings. */
    public static CurveFitting after(List<Diagnosis> warnings, double dutyCycle) {
        List<String> codes = warnings.stream().map(Diagnosis::code).toList();
        List<Double> periodsS = warnings.stream()
                .filter(warning -> warning.periodS() > 0)
                .limit(1)
                .flatMap(Diagnosis::periodsS)
                .toList();
        return new CurveFitting(
                new Disturbances(
                        periodsS,
                        codes.contains(Caveat.LOW_PASS_FILTER.code()),
                        codes.contains(Caveat.STEADY_TREND.code())),
                dutyCycle,
                codes);
    }

    /** The values of a part, whose summary is final, with the curve that is fitted to its spectrum. */
    public PartValues complete(PartValues values, FittedSpectrum part, Binned binned) {
        if (values.stability().isEmpty()) {
            return values;
        }
        Stability summary = values.stability().get();
        PowerLawFit single = part.fit();
        CurveFit fit = CurveFitter.fit(single, disturbances, 0);
        RunHalves halves = part.halves();
        LagTable independent = rounded(single.curve().independentChannelsByOctave(), 3);
        double runLength = rounded(single.curve().runLengthS(), 5);
        ChannelCorrelation correlation = binned.correlation();
        MeasuredTerms terms = new MeasuredTerms(
                StabilitySummary.of(summary).map(value -> rounded(value, 6)),
                levels(single, fit, binned),
                single.curve().spectrum().channels(),
                independent,
                correlation == null || !correlation.measured()
                        ? null
                        : correlation.neighbours().mapToObj(g -> rounded(g, 4)).toList(),
                rounded(1 - single.options().whiteKept(), 4),
                fit.bandwidthKnown(),
                rounded(fit.filterTime(), 3),
                runLength,
                halves == null
                        ? null
                        : new RunHalves(
                                rounded(halves.first(), 3), rounded(halves.second(), 3), independent, runLength));
        Stability stability = summary.withTerms(terms).withCaveats(caveats(part, fit));
        PartValues whole = values.withStability(old -> dutyCycle < 1 ? stability.withDutyCycle(dutyCycle) : stability);
        return fit.mixed() ? whole.withMixture(fit.measured()::meanSquare) : whole;
    }

    /** The bins end where one can no longer be fitted, or no longer tells its radiometric noise. */
    private List<Level> levels(PowerLawFit single, CurveFit unbinned, Binned binned) {
        List<Level> levels = new ArrayList<>(List.of(new Level(1, rounded(unbinned.planned()))));
        Disturbances known = new Disturbances(disturbances.periodsS(), unbinned.filterTime() > 0, disturbances.trend());
        for (Octave octave : unbinned.bandwidthKnown() ? binned.octaves() : List.<Octave>of()) {
            FitOptions options = octave.options(single.options(), binned.bandwidthHz());
            PowerLawFit law = options.whiteKept() > 0 ? PowerLawFitter.quick(octave.spectrum(), options) : null;
            double white = unbinned.measured().white()
                    * options.whiteKept()
                    / (single.options().whiteKept() * octave.gain());
            CurveFit fit = law == null || law.stability() == null
                    ? null
                    : CurveFitter.fit(law, known, LEAST_OF_BINNED_WHITE * white);
            if (fit == null || !fit.bandwidthKnown()) {
                break;
            }
            levels.add(new Level(octave.bin(), rounded(fit.planned())));
        }
        return levels;
    }

    /** That the single law fits poorly is no caveat where a mixture that meets the points has taken its place. */
    private List<Warning> caveats(FittedSpectrum part, CurveFit fit) {
        return Arrays.stream(Caveat.values())
                .filter(caveat -> codes.contains(caveat.code()))
                .filter(caveat -> !(part.spectroscopic() && OF_TOTAL_POWER.contains(caveat)))
                .filter(caveat ->
                        caveat != Caveat.POOR_FIT || (part.fit().misfit() != null && (!fit.mixed() || fit.misses())))
                .map(Caveat::warning)
                .toList();
    }

    /** A period keeps more digits, since a plan counts how many of them a long cycle holds. */
    private static TermSum rounded(TermSum terms) {
        return new TermSum(
                rounded(terms.white(), 5),
                terms.drift().stream()
                        .map(term -> new NoiseTerm(
                                term.kind(),
                                rounded(term.shape(), term.kind() == NoiseTerm.Kind.PERIODIC ? 7 : 5),
                                rounded(term.amplitude(), 4)))
                        .toList());
    }

    private static LagTable rounded(LagTable table, int digits) {
        return new LagTable(
                table.lags().stream().map(lag -> rounded(lag, 3)).toList(),
                table.values().stream().map(value -> rounded(value, digits)).toList());
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).doubleValue();
    }
}
