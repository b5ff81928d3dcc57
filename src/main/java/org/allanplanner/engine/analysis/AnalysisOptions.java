package org.allanplanner.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability.MeasuredOn;
import org.jspecify.annotations.Nullable;

/**
 * How to analyse a run. Immutable. Dumps and channels are counted from 0, as in the whole run, and a range leaves out
 * its end. A faulty value gives an {@link InvalidInputException}.
 */
public final class AnalysisOptions {
    /** How the Allan filter is applied. */
    public enum Scheme {
        /** At every position (Eq. 4), by running sums. */
        FULL,
        /** At every position, by Fourier transform: the same numbers, more slowly. */
        FFT,
        /** At steps of one lag (Eqs. 5 and 6). */
        SAMPLED
    }

    /** How the channels become one spectrum. */
    public enum Average {
        /** Eq. 13. */
        GRAND,
        /** Eq. 11. */
        CHANNEL,
        /** Eq. 12, which is blind to drift that all channels share. */
        BASELINE,
        /** The least stable channel alone. */
        WORST_CHANNEL
    }

    private static final AnalysisOptions DEFAULTS = new AnalysisOptions(Json.object());

    private final ObjectNode document;

    private AnalysisOptions(ObjectNode document) {
        this.document = document;
    }

    /** The whole run, the full convolution and the grand average, on lags up to a third of the run. */
    public static AnalysisOptions defaults() {
        return DEFAULTS;
    }

    /** Options from typed texts, under the names that {@link #toJson} uses. Blank texts are left out. */
    public static AnalysisOptions of(Map<String, String> texts) {
        return fromJson(Json.ofTexts(texts));
    }

    /** Reads what {@link #toJson} writes. Any value may also be a text. */
    public static AnalysisOptions fromJson(JsonNode document) {
        return new AnalysisOptions(CheckedOptions.of(document).toJson());
    }

    /** The options that differ from the defaults. */
    public ObjectNode toJson() {
        return document.deepCopy();
    }

    /** The same as {@link #of} takes them: by name, as they would be typed. */
    public Map<String, String> texts() {
        return Json.texts(document);
    }

    /** The same options with a remedy applied. Its mask adds to the mask before, and its stretch of the run replaces any other. */
    public AnalysisOptions withRemedy(Remedy remedy) {
        String before = remedy.option().equals("mask") ? texts().get("mask") : null;
        List<String> stretches = List.of("dump_range", "time_range_s");
        ObjectNode options = stretches.contains(remedy.option()) ? toJson().without(stretches) : toJson();
        return fromJson(options.put(remedy.option(), before == null ? remedy.value() : before + "," + remedy.value()));
    }

    /** The lags of the spectra, in dumps. */
    public AnalysisOptions withLags(int... lags) {
        return with("lags", array(lags));
    }

    /** Only these dumps. The dumps that would have filled a pause are counted. */
    public AnalysisOptions withDumpRange(int first, int end) {
        return fromJson(toJson().put("dump_range", first + ":" + end).without("time_range_s"));
    }

    /** Only this stretch, in seconds from the start of the run. It takes the place of a dump range. */
    public AnalysisOptions withTimeRange(double from, double to) {
        return fromJson(toJson().put("time_range_s", from + ":" + to).without("dump_range"));
    }

    /** Only these channels. */
    public AnalysisOptions withChannelRange(int first, int end) {
        return with("channel_range", first + ":" + end);
    }

    /** Leaves out these channels, in place of any masked before. */
    public AnalysisOptions withMask(int... channels) {
        return with("mask", array(channels));
    }

    /** The first channel of each subband but the first. */
    public AnalysisOptions withSubbands(int... edges) {
        return with("subbands", array(edges));
    }

    /** Averages this many neighbouring channels, after Eq. 1. */
    public AnalysisOptions withBin(int channels) {
        return with("bin", Integer.toString(channels));
    }

    /** The zero level z of Eq. 1: one value, or one for each channel of the run. */
    public AnalysisOptions withZeroLevel(double... levels) {
        return with("zero_level", Json.array(levels));
    }

    /** How the Allan filter is applied. */
    public AnalysisOptions withScheme(Scheme scheme) {
        return with("scheme", DocumentReader.spelling(scheme));
    }

    /** The dump of the analysed range at which {@link Scheme#SAMPLED} starts. Choose that scheme first. */
    public AnalysisOptions withStartFrame(int dump) {
        return with("start_frame", Integer.toString(dump));
    }

    /** The average over channels that is reported and fitted. */
    public AnalysisOptions withAverage(Average average) {
        return with("average", DocumentReader.spelling(average));
    }

    /** Fits only these lags, in dumps, both included. */
    public AnalysisOptions withFitLags(int shortest, int longest) {
        return with("fit_lags", shortest + ":" + longest);
    }

    /** The drift index to take where the run does not measure one. */
    public AnalysisOptions withAssumedAlpha(double alpha) {
        return with("assumed_alpha", Double.toString(alpha));
    }

    /** B_Fl of one analysed channel in hertz, for a spectrum in which drift hides the radiometric noise. */
    public AnalysisOptions withFluctuationBandwidth(double hertz) {
        return with("fluctuation_bandwidth_hz", Double.toString(hertz));
    }

    /** What the receiver looked at. */
    public AnalysisOptions withMeasuredOn(MeasuredOn target) {
        return with("measured_on", DocumentReader.spelling(target));
    }

    /**
     * Treats the run as switched, from its first dump on.
     *
     * @param pattern one cycle, such as {@code RSSR}: R for reference, S for source and X for neither
     * @param dumpsPerLetter how many dumps each letter lasts
     */
    public AnalysisOptions withSwitchPattern(String pattern, int dumpsPerLetter) {
        return with("switch_pattern", pattern).with("switch_phase_dumps", Integer.toString(dumpsPerLetter));
    }

    /**
     * Adds a limit to the requirement: the classical Allan variance must not exceed it between two lags in seconds. Both
     * are rounded to whole dumps and measured, whatever the other lags.
     */
    public AnalysisOptions withLimit(double shortestLag, double longestLag, double variance) {
        ObjectNode options = toJson();
        options.withArrayProperty("require").add(shortestLag + ":" + longestLag + ":" + variance);
        return fromJson(options);
    }

    /** Whether the requirement holds for the spectroscopic variance. By default it holds for the total power. */
    public AnalysisOptions withSpectroscopicLimits(boolean spectroscopic) {
        return with("use", spectroscopic ? "spectroscopic" : "total_power");
    }

    /** Whether the analysis holds the data of its pictures, as it does by default. */
    public AnalysisOptions withPictures(boolean wanted) {
        return with("pictures", Boolean.toString(wanted));
    }

    /** Whether the effect of binning channels is measured (Eqs. 19–22), as it is by default. */
    public AnalysisOptions withBinningStudy(boolean wanted) {
        return with("binning_study", Boolean.toString(wanted));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AnalysisOptions that && document.equals(that.document);
    }

    @Override
    public int hashCode() {
        return document.hashCode();
    }

    @Override
    public String toString() {
        return document.toString();
    }

    private AnalysisOptions with(String name, String text) {
        return fromJson(toJson().put(name, text));
    }

    private AnalysisOptions with(String name, ArrayNode values) {
        return fromJson(toJson().set(name, values));
    }

    private static ArrayNode array(int[] values) {
        ArrayNode array = Json.array();
        Arrays.stream(values).forEach(array::add);
        return array;
    }
}
