package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.diagnosis.internal.Diagnoses;
import org.allanplanner.engine.diagnosis.internal.Evidence;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The steps of one analysis, from a run to its document. */
public final class Pipeline {
    /** The share of a switched run's time that has passed before its differences are taken. */
    private static final double BEFORE_DIFFERENCES = 0.6;

    private final Settings settings;
    private final Workers workers;
    private final Preparation preparation;
    private final Signal signal;
    private final Filter filter;
    private final ObjectNode document;
    private final List<Warning> warnings;

    private Pipeline(Run run, Settings settings, Workers workers, Progress progress) {
        this.settings = settings;
        this.workers = workers;
        preparation = Preparation.of(run, settings, settings.bin, workers, progress);
        signal = preparation.signal();
        filter = Filter.of(signal.timeline(), settings);
        RunSummary summary = new RunSummary(run.info(), preparation);
        document = SavedAnalysis.start(settings);
        document.set("run", summary.toJson());
        warnings = new ArrayList<>(run.info().warnings());
        warnings.addAll(summary.warnings());
    }

    public static ObjectNode analyse(Run run, Settings settings, Progress progress) {
        return analyse(run, settings, Workers.available(), progress);
    }

    public static ObjectNode analyse(Run run, Settings settings, Workers workers, Progress progress) {
        return Workers.withinHeap(run.info(), () -> whole(run, settings, workers, progress));
    }

    /** The analysis of the one column that holds a channel. */
    public static ObjectNode channel(Run run, Settings settings, int channel, Progress progress) {
        return Workers.withinHeap(run.info(), () -> {
            Pipeline pipeline = new Pipeline(run, settings, Workers.available(), progress);
            pipeline.addChannel(channel, progress.part(1, 1));
            return pipeline.finish();
        });
    }

    private static ObjectNode whole(Run run, Settings settings, Workers workers, Progress progress) {
        Shares shares = Shares.of(run.info());
        boolean switched =
                !settings.switchPattern.isEmpty() || !run.info().states().isEmpty();
        Progress band = progress.part(0, switched ? BEFORE_DIFFERENCES : 1);
        Pipeline pipeline = new Pipeline(run, settings, workers, band.part(0, shares.prepared()));
        pipeline.addBand(band.part(shares.prepared(), shares.filtered()), band.part(shares.filtered(), 1));
        Cycles cycles = pipeline.preparation.cycles();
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
        Pictures pictures = settings.pictures ? new Pictures(preparation, filter, workers) : null;
        ChannelSamples samples = new ChannelSamples(signal, filter);
        List<Spectra.Observer> observers =
                Stream.of(samples, binned, pictures).filter(Objects::nonNull).toList();
        Spectra spectra = Spectra.of(signal, filter, observers, workers, filtering);
        Fits fits = fits(signal, concluding.part(0, 0));
        Fits.Pair pair = fits.pair(spectra.whole(), spectra.subbands().size());
        addPair(document, pair);
        warnAbout(pair, spectra.whole().totalPower());
        addSubbands(spectra, fits, pair);
        if (binned != null) {
            addBinning(binned, fits, pair);
        }
        double[] bandMean = signal.mean();
        diagnose(pair, bandMean, spectra, samples);
        concluding.report(0.5);
        if (pictures != null) {
            document.set(
                    "pictures", pictures.toJson(pair, spectra.whole().totalPower(), bandMean, concluding.part(0.5, 1)));
        }
    }

    private void diagnose(Fits.Pair pair, double[] bandMean, Spectra spectra, ChannelSamples samples) {
        Part spectroscopic = pair.spectroscopic();
        Evidence evidence = new Evidence(
                pair.totalPower().fit(),
                spectroscopic == null ? null : spectroscopic.fit(),
                bandMean,
                spectra.stepPower(),
                spectroscopic == null ? null : samples.variances(),
                (int) Math.round(preparation.startS() / signal.stepS()),
                signal.values().info().channelSpacing());
        String where = preparation.cycles() == null ? "" : "In the reference phases, where a dump is one cycle: ";
        Diagnoses.of(evidence).forEach(found -> warnings.add(new Warning(found.code(), where + found.message())));
    }

    private void addSubbands(Spectra spectra, Fits fits, Fits.Pair whole) {
        if (spectra.subbands().size() < 2) {
            return;
        }
        document.set(
                "full_band", fits.fullBand(spectra.whole(), bandwidthHz(whole)).toJson(signal, settings));
        ArrayNode subbands = document.putArray("subbands");
        for (int band = 0; band < spectra.subbands().size(); band++) {
            Range channels = signal.columns().bands().get(band).channels();
            ObjectNode subband =
                    subbands.addObject().put("first_channel", channels.first()).put("end_channel", channels.end());
            addPair(subband, fits.pair(spectra.subbands().get(band), 1));
        }
    }

    private void addBinning(BinnedSpectra binned, Fits fits, Fits.Pair pair) {
        Part spectroscopic = pair.spectroscopic();
        Correlation correlation = fits.correlation();
        if (spectroscopic == null || correlation == null) {
            return;
        }
        BinningStudy study = new BinningStudy(fits, correlation, binned, bandwidthHz(pair));
        ObjectNode binning = study.bandwidths();
        binning.set("total_power", study.spectra(pair.totalPower(), false));
        binning.set("spectroscopic", study.spectra(spectroscopic, true));
        for (String kind : List.of("total_power", "spectroscopic")) {
            if (document.path(kind).path("stability") instanceof ObjectNode stability) {
                if (binning.path(kind).has("exponent")) {
                    stability.set("binning_exponent", binning.path(kind).path("exponent"));
                }
                Part.putIfKnown(stability, "binning_efficiency", study.efficiency());
            }
        }
        Double efficiency = study.efficiency();
        if (efficiency != null) {
            warnings.add(
                    new Warning(
                            "binning_gains_less",
                            "Binning lowers the noise less than Eq. 20 says: each further channel adds "
                                    + Quantity.NUMBER.format(efficiency)
                                    + " of its spacing to the bandwidth, as when a spectrometer loses part of each dump. Plans from this analysis allow for that (binning_efficiency)."));
        }
        document.set("binning", binning);
        if (signal.timeline().slots() > BinnedSpectra.LONGEST_RUN) {
            warnings.add(new Warning(
                    "binning_not_measured",
                    "The binning exponent is measured only on runs of up to " + BinnedSpectra.LONGEST_RUN
                            + " dumps. Choose a dump_range of that length, or analyse again with bin."));
        }
    }

    private void addDifferential(Cycles cycles, double prepared, Progress progress) {
        Signal difference = preparation.difference(cycles, workers, progress.part(0, prepared));
        Spectra spectra = Spectra.of(
                difference, filter.on(difference.timeline()), List.of(), workers, progress.part(prepared, 1));
        Fits.Pair pair = fits(difference, progress.part(1, 1))
                .pair(spectra.whole(), spectra.subbands().size());
        Part main = pair.spectroscopic() == null ? pair.totalPower() : pair.spectroscopic();
        document.set("differential", main.toJson(difference, settings));
        document.set("differential_total_power", pair.totalPower().toJson(difference, settings));
        warnings.addAll(main.warnings("Differential"));
    }

    private void addChannel(int channel, Progress heartbeat) {
        Columns columns = signal.columns();
        int column = IntStream.range(0, columns.size())
                .filter(i -> channel >= columns.firstChannel(i) && channel < columns.firstChannel(i) + columns.bin())
                .filter(i -> signal.bandOf(i) >= 0)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "channel",
                        "channel is " + channel + ", but that channel is flagged, masked or outside the analysed range "
                                + preparation.prepared().selection().channels().text() + ". Choose another."));
        Fits fits = fits(signal, heartbeat);
        boolean alone = columns.bands().get(signal.bandOf(column)).usable().length == 1;
        Part spectroscopic = alone ? null : fits.column(filter, column, true, null);
        Part totalPower =
                fits.column(filter, column, false, spectroscopic == null ? null : spectroscopic.bandwidthHz());
        Fits.Pair pair = new Fits.Pair(totalPower, spectroscopic);
        document.put("channel", columns.firstChannel(column));
        addPair(document, pair);
        warnAbout(pair, totalPower.curve());
    }

    private Fits fits(Signal of, Progress heartbeat) {
        return new Fits(of, settings, of.columns().spectroscopic() ? Correlation.of(of) : null, workers, heartbeat);
    }

    private void addPair(ObjectNode parent, Fits.Pair pair) {
        parent.set("total_power", pair.totalPower().toJson(signal, settings));
        parent.set(
                "spectroscopic",
                pair.spectroscopic() == null ? null : pair.spectroscopic().toJson(signal, settings));
    }

    private void warnAbout(Fits.Pair pair, Curve curve) {
        List<Integer> lost = new ArrayList<>(settings.lags);
        curve.measured().forEach(i -> lost.remove((Integer) filter.lags()[i]));
        if (curve.measured().findAny().isEmpty() || (!lost.isEmpty() && lost.size() == settings.lags.size())) {
            throw new InvalidInputException(
                    lost.isEmpty() ? Problem.FILE : "lags",
                    "No lag can be measured, since none of the lags " + (lost.isEmpty() ? "" : lost + " ")
                            + "fits between the pauses and blank dumps. Choose other lags, or record a run with fewer gaps.");
        }
        if (!lost.isEmpty()) {
            warnings.add(new Warning(
                    "lags_not_measured",
                    "The lags " + lost
                            + " are left out, since no filter that long fits between the pauses and blank dumps."));
        }
        if (settings.average == Average.BASELINE && !document.has("channel")) {
            warnings.add(new Warning(
                    "baseline_average",
                    "The baseline average (Eq. 12) is blind to drift that all channels share. Do not plan continuum"
                            + " work with its total-power result: use the grand average."));
        }
        Part spectroscopic = pair.spectroscopic();
        boolean alike = spectroscopic != null
                && spectroscopic.fit().warnings().equals(pair.totalPower().fit().warnings());
        warnings.addAll(pair.totalPower().warnings(alike ? "Total power and spectroscopic" : "Total power"));
        if (spectroscopic != null && !alike) {
            warnings.addAll(spectroscopic.warnings("Spectroscopic"));
        }
    }

    private static @Nullable Double bandwidthHz(Fits.Pair pair) {
        Double spectroscopic =
                pair.spectroscopic() == null ? null : pair.spectroscopic().bandwidthHz();
        return spectroscopic == null ? pair.totalPower().bandwidthHz() : spectroscopic;
    }

    private ObjectNode finish() {
        ArrayNode array = document.putArray("warnings");
        warnings.forEach(
                warning -> array.addObject().put("code", warning.code()).put("message", warning.message()));
        return document;
    }
}
