package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.internal.AnalysisValues.SubbandValues;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.allan.PlainLoops;
import org.allanplanner.engine.analysis.internal.binning.BinnedSpectra;
import org.allanplanner.engine.analysis.internal.binning.BinningStudy;
import org.allanplanner.engine.analysis.internal.binning.BinningValues;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.fitting.CurveFitting;
import org.allanplanner.engine.analysis.internal.fitting.FittedSpectrum;
import org.allanplanner.engine.analysis.internal.fitting.PartValues;
import org.allanplanner.engine.analysis.internal.fitting.SpectrumFitting;
import org.allanplanner.engine.analysis.internal.fitting.Steadiness;
import org.allanplanner.engine.analysis.internal.normalisation.BinnedChannels;
import org.allanplanner.engine.analysis.internal.normalisation.ChannelCorrelation;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.normalisation.RunPreparation;
import org.allanplanner.engine.analysis.internal.normalisation.SwitchCycles;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.analysis.internal.pictures.PictureData;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues;
import org.allanplanner.engine.analysis.internal.requirement.RequirementCheck;
import org.allanplanner.engine.diagnosis.internal.Diagnoses;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.diagnosis.internal.RunEvidence;
import org.allanplanner.engine.diagnosis.internal.WarningRanks;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The steps of one analysis, from a run to what was found. */
public final class Pipeline {
    /** The share of a switched run's time that has passed before its differences are taken. */
    private static final double BEFORE_DIFFERENCES = 0.6;

    private final Run run;
    private final CheckedOptions settings;
    private final Workers workers;
    private final RunPreparation preparation;
    private final NormalisedSignal signal;
    private final AllanFilter filter;
    private final RunSummary summary;
    private final List<Diagnosis> warnings = new ArrayList<>();
    private final List<SubbandValues> subbands = new ArrayList<>();
    private @Nullable Integer channel;
    private @Nullable PartValues totalPower;
    private @Nullable PartValues spectroscopic;
    private @Nullable PartValues fullBand;
    private @Nullable BinningValues binning;
    private @Nullable PictureValues pictures;
    private @Nullable PartValues differential;
    private @Nullable PartValues differentialTotalPower;

    private Pipeline(Run run, CheckedOptions settings, Workers workers, Progress progress) {
        this.run = run;
        this.settings = settings;
        this.workers = workers;
        preparation = RunPreparation.of(run, settings, settings.bin, workers, progress);
        signal = preparation.signal();
        filter = AllanFilter.of(signal.timeline(), settings).covering(settings.limits, signal.stepS());
        summary = new RunSummary(run.info(), preparation);
        run.info().warnings().forEach(this::warn);
        summary.warnings().forEach(this::warn);
    }

    public static AnalysisValues analyse(Run run, CheckedOptions settings, Progress progress) {
        return analyse(run, settings, Workers.available(), progress);
    }

    public static AnalysisValues analyse(Run run, CheckedOptions settings, Workers workers, Progress progress) {
        return Workers.withinHeap(run.info(), () -> whole(run, settings, workers, progress));
    }

    /** The analysis of the one column that holds a channel. */
    public static AnalysisValues channel(Run run, CheckedOptions settings, int channel, Progress progress) {
        return Workers.withinHeap(run.info(), () -> {
            Pipeline pipeline = new Pipeline(run, settings, Workers.available(), progress);
            pipeline.addChannel(channel, progress.part(1, 1));
            return pipeline.finish();
        });
    }

    private static AnalysisValues whole(Run run, CheckedOptions settings, Workers workers, Progress progress) {
        if (run.info().channels() > 1) {
            PlainLoops.prepare((long) run.info().slots() * run.info().channels());
        }
        ProgressShares shares = ProgressShares.of(run.info());
        boolean switched =
                !settings.switchPattern.isEmpty() || !run.info().states().isEmpty();
        Progress band = progress.part(0, switched ? BEFORE_DIFFERENCES : 1);
        Pipeline pipeline = new Pipeline(run, settings, workers, band.part(0, shares.prepared()));
        pipeline.addBand(band.part(shares.prepared(), shares.filtered()), band.part(shares.filtered(), 1));
        SwitchCycles cycles = pipeline.preparation.cycles();
        if (cycles != null) {
            pipeline.addDifferential(cycles, shares.prepared(), progress.part(BEFORE_DIFFERENCES, 1));
        }
        progress.report(1);
        return pipeline.finish();
    }

    private void addBand(Progress filtering, Progress concluding) {
        boolean several = signal.columns().usable() > 1;
        if (settings.average == Average.BASELINE && !several) {
            throw new InvalidInputException(
                    "average", "average is baseline, but that needs two or more channels. Use grand.");
        }
        boolean study = settings.binningStudy
                && signal.columns().spectroscopic()
                && (settings.average == Average.GRAND || settings.average == Average.CHANNEL);
        BinnedSpectra binned = study ? new BinnedSpectra(signal, filter, workers) : null;
        PictureData drawing = settings.pictures ? new PictureData(run, preparation, filter, workers) : null;
        ChannelSamples samples = new ChannelSamples(signal, filter);
        StretchMeans stretches = new StretchMeans(signal);
        List<AllanSpectra.Observer> observers = Stream.of(samples, stretches, binned, drawing)
                .filter(Objects::nonNull)
                .toList();
        AllanSpectra spectra = AllanSpectra.of(signal, filter, observers, workers, filtering);
        SpectrumFitting fits = fits(signal, concluding.part(0, 0));
        SpectrumFitting.Pair pair =
                fits.pair(spectra.whole(), spectra.subbands().size());
        addPair(pair);
        warnAbout(pair, spectra.whole().totalPower());
        double[] bandMean = signal.mean();
        diagnose(pair, bandMean, spectra, samples, stretches);
        addSubbands(spectra, fits, pair);
        addCurves(pair, binned == null ? null : addBinning(binned, fits, pair));
        concluding.report(0.5);
        if (drawing != null) {
            pictures = drawing.values(pair, spectra.whole().totalPower(), bandMean, concluding.part(0.5, 1));
        }
    }

    private void diagnose(
            SpectrumFitting.Pair pair,
            double[] bandMean,
            AllanSpectra spectra,
            ChannelSamples samples,
            StretchMeans stretches) {
        FittedSpectrum spectroscopic = pair.spectroscopic();
        RunEvidence evidence = new RunEvidence(
                pair.totalPower().fit(),
                spectroscopic == null ? null : spectroscopic.fit(),
                bandMean,
                spectra.stepPower(),
                spectroscopic == null ? null : samples.variances(),
                spectroscopic == null ? null : stretches.changes(),
                (int) Math.round(preparation.startS() / signal.stepS()),
                run.info(),
                signal.values().info().channelSpacing());
        String where = preparation.cycles() == null ? "" : "In the reference phases: ";
        Diagnoses.of(evidence).forEach(found -> warnings.add(found.after(where)));
        Steadiness.warning(pair.totalPower(), "total-power")
                .or(() -> Steadiness.warning(spectroscopic, "spectroscopic"))
                .ifPresent(this::warn);
    }

    private void addSubbands(AllanSpectra spectra, SpectrumFitting fits, SpectrumFitting.Pair whole) {
        if (spectra.subbands().size() < 2) {
            return;
        }
        fullBand = withCurve(fits.fullBand(spectra.whole(), bandwidthHz(whole)), signal);
        for (int band = 0; band < spectra.subbands().size(); band++) {
            IndexRange channels = signal.columns().bands().get(band).channels();
            SpectrumFitting.Pair pair = fits.pair(spectra.subbands().get(band), 1);
            subbands.add(new SubbandValues(
                    channels.first(),
                    channels.end(),
                    withCurve(pair.totalPower(), signal),
                    Optional.ofNullable(pair.spectroscopic()).map(part -> withCurve(part, signal))));
        }
    }

    private @Nullable BinningStudy addBinning(BinnedSpectra binned, SpectrumFitting fits, SpectrumFitting.Pair pair) {
        FittedSpectrum lines = pair.spectroscopic();
        ChannelCorrelation correlation = fits.correlation();
        if (lines == null || totalPower == null || spectroscopic == null || correlation == null) {
            return null;
        }
        BinningStudy study = new BinningStudy(fits, correlation, binned, bandwidthHz(pair));
        BinningValues found = study.values(pair.totalPower(), lines);
        totalPower = totalPower.withStability(stability -> study.forBinning(stability, found.totalPower()));
        spectroscopic = spectroscopic.withStability(stability -> study.forBinning(stability, found.spectroscopic()));
        binning = found;
        Double efficiency = study.efficiency();
        if (efficiency != null) {
            warn(
                    new Warning(
                            "binning_gains_less",
                            "Binning lowers the noise less than it should: each further channel adds only "
                                    + Quantity.NUMBER.format(efficiency)
                                    + " of its spacing to the bandwidth, as when a spectrometer loses part of each dump. Plans from this analysis allow for that (binning_efficiency)."));
        }
        if (signal.timeline().slots() > BinnedSpectra.LONGEST_RUN) {
            warn(new Warning(
                    "binning_not_measured",
                    "The binning exponent is measured only on runs of up to " + BinnedSpectra.LONGEST_RUN
                            + " dumps. Choose a dump_range of that length, or analyse again with bin."));
        }
        return study;
    }

    /** This comes last, since the terms belong to the final summary and take the caveats along. */
    private void addCurves(SpectrumFitting.Pair pair, @Nullable BinningStudy study) {
        CurveFitting curves = CurveFitting.after(warnings, preparation.dutyCycle());
        BiFunction<PartValues, FittedSpectrum, PartValues> complete = (values, part) ->
                curves.complete(values, part, study == null ? CurveFitting.Binned.NONE : study.octaves(part));
        totalPower = complete.apply(Objects.requireNonNull(totalPower), pair.totalPower());
        if (spectroscopic != null && pair.spectroscopic() != null) {
            spectroscopic = complete.apply(spectroscopic, pair.spectroscopic());
        }
        totalPower
                .outsideFit("total-power")
                .or(() -> Optional.ofNullable(spectroscopic).flatMap(part -> part.outsideFit("spectroscopic")))
                .ifPresent(warnings::add);
    }

    private PartValues withCurve(FittedSpectrum part, NormalisedSignal of) {
        return CurveFitting.after(warnings, preparation.dutyCycle())
                .complete(part.values(of, settings), part, CurveFitting.Binned.NONE);
    }

    private void addDifferential(SwitchCycles cycles, double prepared, Progress progress) {
        NormalisedSignal difference = preparation.difference(cycles, workers, progress.part(0, prepared));
        AllanSpectra spectra = AllanSpectra.of(
                difference, filter.on(difference.timeline()), List.of(), workers, progress.part(prepared, 1));
        SpectrumFitting.Pair pair = fits(difference, progress.part(1, 1))
                .pair(spectra.whole(), spectra.subbands().size());
        FittedSpectrum main = pair.spectroscopic() == null ? pair.totalPower() : pair.spectroscopic();
        main.warnings("Differential").forEach(this::warn);
        Steadiness.warning(main, "differential").ifPresent(this::warn);
        differential = withCurve(main, difference);
        differentialTotalPower = withCurve(pair.totalPower(), difference);
    }

    private void addChannel(int channel, Progress heartbeat) {
        BinnedChannels columns = signal.columns();
        int column = IntStream.range(0, columns.size())
                .filter(i -> channel >= columns.firstChannel(i) && channel < columns.firstChannel(i) + columns.bin())
                .filter(i -> signal.bandOf(i) >= 0)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "channel",
                        "channel is " + channel + ", but that channel is flagged, masked or outside the analysed range "
                                + preparation.prepared().selection().channels().text() + ". Choose another."));
        SpectrumFitting fits = fits(signal, heartbeat);
        boolean alone = columns.bands().get(signal.bandOf(column)).usable().length == 1;
        FittedSpectrum spectroscopic = alone ? null : fits.column(filter, column, true, null);
        FittedSpectrum totalPower =
                fits.column(filter, column, false, spectroscopic == null ? null : spectroscopic.bandwidthHz());
        SpectrumFitting.Pair pair = new SpectrumFitting.Pair(totalPower, spectroscopic);
        this.channel = columns.firstChannel(column);
        addPair(pair);
        warnAbout(pair, totalPower.curve());
        addCurves(pair, null);
    }

    private SpectrumFitting fits(NormalisedSignal of, Progress heartbeat) {
        return new SpectrumFitting(
                of, settings, of.columns().spectroscopic() ? ChannelCorrelation.of(of) : null, workers, heartbeat);
    }

    private void addPair(SpectrumFitting.Pair pair) {
        totalPower = pair.totalPower().values(signal, settings);
        spectroscopic =
                pair.spectroscopic() == null ? null : pair.spectroscopic().values(signal, settings);
    }

    private void warnAbout(SpectrumFitting.Pair pair, AllanVariances curve) {
        List<Integer> lost = new ArrayList<>(settings.lags);
        curve.measured().forEach(i -> lost.remove((Integer) filter.lags()[i]));
        if (curve.measured().findAny().isEmpty() || (!lost.isEmpty() && lost.size() == settings.lags.size())) {
            throw new InvalidInputException(
                    lost.isEmpty() ? Problem.FILE : "lags",
                    "No lag can be measured, since none of the lags " + (lost.isEmpty() ? "" : lost + " ")
                            + "fits between the pauses and blank dumps. Choose other lags, or record a run with fewer gaps.");
        }
        if (!lost.isEmpty()) {
            warn(new Warning(
                    "lags_not_measured",
                    "The lags " + lost
                            + " are left out, since no filter that long fits between the pauses and blank dumps."));
        }
        if (settings.average == Average.BASELINE && channel == null) {
            warn(new Warning(
                    "baseline_average",
                    "The baseline average is blind to drift that all channels share. Do not plan continuum"
                            + " work with its total-power result: use the grand average."));
        }
        FittedSpectrum spectroscopic = pair.spectroscopic();
        boolean alike = spectroscopic != null
                && spectroscopic.fit().warnings().equals(pair.totalPower().fit().warnings());
        pair.totalPower()
                .warnings(alike ? "Total power and spectroscopic" : "Total power")
                .forEach(this::warn);
        if (spectroscopic != null && !alike) {
            spectroscopic.warnings("Spectroscopic").forEach(this::warn);
        }
    }

    private static @Nullable Double bandwidthHz(SpectrumFitting.Pair pair) {
        Double spectroscopic =
                pair.spectroscopic() == null ? null : pair.spectroscopic().bandwidthHz();
        return spectroscopic == null ? pair.totalPower().bandwidthHz() : spectroscopic;
    }

    private void warn(Warning warning) {
        warnings.add(Diagnosis.of(warning));
    }

    private AnalysisValues finish() {
        warnings.sort(Comparator.comparingInt(warning -> WarningRanks.of(warning.code())));
        return new AnalysisValues(
                Version.current(),
                settings.toJson(),
                summary.values(),
                Optional.ofNullable(channel),
                Objects.requireNonNull(totalPower),
                Optional.ofNullable(spectroscopic),
                Optional.ofNullable(fullBand),
                subbands.isEmpty() ? Optional.empty() : Optional.of(subbands),
                Optional.ofNullable(binning),
                Optional.ofNullable(pictures),
                Optional.ofNullable(differential),
                Optional.ofNullable(differentialTotalPower),
                RequirementCheck.of(settings, totalPower, Optional.ofNullable(spectroscopic), signal.stepS()),
                warnings,
                Optional.empty());
    }
}
