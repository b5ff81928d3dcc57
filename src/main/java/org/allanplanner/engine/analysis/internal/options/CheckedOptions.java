package org.allanplanner.engine.analysis.internal.options;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.options.OptionRanges.Typed;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability.MeasuredOn;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The options of an analysis, read from their document. {@code RunSelection} checks them against a run. */
public final class CheckedOptions {
    private static final int MOST_LAGS = 256;
    private static final int MOST_SUBBANDS = 64;

    public final List<Integer> lags;
    public final Typed dumpRange;
    public final @Nullable QuantityRange timeRange;
    public final Typed channelRange;
    public final List<Typed> mask;
    public final List<Integer> subbands;
    public final int bin;
    public final List<Double> zeroLevel;
    public final Scheme scheme;
    public final int startFrame;
    public final Average average;
    public final @Nullable Double assumedAlpha;
    public final @Nullable Double bandwidthHz;
    public final @Nullable MeasuredOn measuredOn;
    public final String switchPattern;
    public final int switchPhaseDumps;
    public final List<VarianceLimit> limits;
    public final @Nullable JudgedSpectrum use;
    public final boolean pictures;
    public final boolean binningStudy;
    /** Unlike other ranges, it includes its end. */
    private final Typed fitLags;

    private CheckedOptions(DocumentReader fields) {
        OptionRanges ranges = new OptionRanges(fields);
        lags = wholeNumbers(fields, AnalysisField.LAGS, 1, MOST_LAGS);
        dumpRange = ranges.dumps();
        timeRange = ranges.times();
        channelRange = ranges.channels();
        mask = ranges.mask();
        subbands = wholeNumbers(fields, AnalysisField.SUBBANDS, 0, MOST_SUBBANDS - 1);
        bin = count(fields, AnalysisField.BIN);
        zeroLevel = requireNonNullElse(fields.quantities(AnalysisField.ZERO_LEVEL.path(), Quantity.NUMBER), List.of());
        scheme = requireNonNullElse(fields.choice(AnalysisField.SCHEME.path(), Scheme.class), Scheme.FULL);
        startFrame = count(fields, AnalysisField.START_FRAME);
        average = requireNonNullElse(fields.choice(AnalysisField.AVERAGE.path(), Average.class), Average.GRAND);
        fitLags = ranges.fitLags();
        assumedAlpha = number(fields, AnalysisField.ASSUMED_ALPHA, "the drift model holds for 0 < alpha ≤ 3");
        bandwidthHz = number(
                fields,
                AnalysisField.FLUCTUATION_BANDWIDTH_HZ,
                "it must be from 1e-3 to 1e15 Hz. Write it like 2.1 MHz");
        measuredOn = fields.choice(AnalysisField.MEASURED_ON.path(), MeasuredOn.class);
        switchPattern = pattern(fields);
        switchPhaseDumps = count(fields, AnalysisField.SWITCH_PHASE_DUMPS);
        limits = ranges.limits();
        use = fields.choice(AnalysisField.USE.path(), JudgedSpectrum.class);
        pictures = requireNonNullElse(fields.flag(AnalysisField.PICTURES.path()), true);
        binningStudy = requireNonNullElse(fields.flag(AnalysisField.BINNING_STUDY.path()), true);
    }

    /** Reads a document that holds nothing but analysis options. */
    public static CheckedOptions of(JsonNode document) {
        DocumentReader fields = DocumentReader.of(document);
        CheckedOptions settings = read(fields);
        fields.finish();
        return settings;
    }

    /** Reads the options of a saved analysis, and passes over those that only a later release knows. */
    public static CheckedOptions ofSaved(JsonNode document) {
        return document instanceof ObjectNode all
                ? of(all.deepCopy()
                        .retain(Stream.of(AnalysisField.values())
                                .map(AnalysisField::path)
                                .toList()))
                : of(document.isMissingNode() ? Json.object() : document);
    }

    /** Reads the analysis options among other fields. A faulty option is recorded there. */
    public static CheckedOptions read(DocumentReader fields) {
        CheckedOptions read = new CheckedOptions(fields);
        if (read.timeRange != null && !read.dumpRange.equals(Typed.ALL)) {
            fields.refuse("time_range_s", "`dump_range` is given too. Keep one");
        }
        if (read.startFrame > 0 && read.scheme != Scheme.SAMPLED) {
            fields.refuse("start_frame", "only the sampled scheme has one. Set `scheme` to sampled, or leave it out");
        }
        if (read.switchPhaseDumps > 1 && !fields.has("switch_pattern")) {
            fields.refuse("switch_phase_dumps", "there is no `switch_pattern`. Give one, such as RSSR");
        }
        return read;
    }

    /** The lags to fit in seconds, with half a step to spare at each end. */
    public QuantityRange fitLags(double stepS) {
        QuantityRange times = fitLags.quantities();
        double first = times == null ? fitLags.indices().first() : Math.rint(times.low() / stepS);
        double last =
                times == null ? fitLags.indices().end() : Math.min(Math.rint(times.high() / stepS), IndexRange.OPEN);
        return new QuantityRange(Quantity.TIME, Math.max(0, first - 0.5) * stepS, (last + 0.5) * stepS);
    }

    /** Whether a spectrum gives this lag: it was asked for, or a limit holds there. */
    public boolean shows(int lag, double stepS) {
        return lags.isEmpty() || lags.contains(lag) || limits.stream().anyMatch(limit -> limit.covers(lag, stepS));
    }

    /** The options that differ from the defaults, each in one spelling. */
    public ObjectNode toJson() {
        ObjectNode all = everything();
        ObjectNode defaults = of(Json.object()).everything();
        all.properties().removeIf(field -> field.getValue().equals(defaults.get(field.getKey())));
        return all;
    }

    private ObjectNode everything() {
        ObjectNode all = Json.object();
        lags.forEach(all.putArray("lags")::add);
        all.put("dump_range", dumpRange.text());
        all.put("time_range_s", timeRange == null ? null : timeRange.text());
        all.put("channel_range", channelRange.text());
        all.put("mask", mask.stream().map(Typed::item).collect(Collectors.joining(",")));
        subbands.forEach(all.putArray("subbands")::add);
        all.put("bin", bin);
        if (zeroLevel.size() == 1) {
            all.put("zero_level", zeroLevel.get(0));
        } else {
            zeroLevel.forEach(all.putArray("zero_level")::add);
        }
        all.put("scheme", DocumentReader.spelling(scheme));
        all.put("start_frame", startFrame);
        all.put("average", DocumentReader.spelling(average));
        all.put("fit_lags", fitLags.text());
        all.put("assumed_alpha", assumedAlpha);
        all.put("fluctuation_bandwidth_hz", bandwidthHz);
        all.put("measured_on", measuredOn == null ? null : DocumentReader.spelling(measuredOn));
        all.put("switch_pattern", switchPattern);
        all.put("switch_phase_dumps", switchPhaseDumps);
        limits.stream().map(VarianceLimit::text).forEach(all.putArray("require")::add);
        all.put("use", use == null ? null : DocumentReader.spelling(use));
        all.put("pictures", pictures);
        all.put("binning_study", binningStudy);
        return all;
    }

    private static int count(DocumentReader fields, AnalysisField field) {
        Integer given = fields.integer(
                field.path(), (int) field.type().least(), (int) field.type().most());
        return given == null ? Integer.parseInt(field.usual()) : given;
    }

    /** A positive number within the field's bounds. */
    private static @Nullable Double number(DocumentReader fields, AnalysisField field, String rule) {
        Double value = fields.quantity(field.path(), field.type().quantity());
        if (value != null
                && (value <= 0
                        || value < field.type().least()
                        || value > field.type().most())) {
            fields.refuse(field.path(), rule);
        }
        return value;
    }

    private static List<Integer> wholeNumbers(DocumentReader fields, AnalysisField field, int least, int most) {
        String name = field.path();
        List<Double> values = requireNonNullElse(fields.quantities(name, Quantity.NUMBER), List.of());
        if (values.stream()
                .anyMatch(value -> value != Math.rint(value) || value < least || value > IndexRange.LARGEST)) {
            fields.refuse(
                    name,
                    "each must be a whole number from " + least + " to " + IndexRange.LARGEST + ". Write it like "
                            + field.parameter());
            return List.of();
        }
        if (values.size() > most) {
            fields.problem(
                    name,
                    "`" + name + "` has " + values.size() + " values, but the limit is " + most + ". Give fewer.");
            return List.of();
        }
        return values.stream().map(Double::intValue).distinct().sorted().toList();
    }

    private static String pattern(DocumentReader fields) {
        String name = AnalysisField.SWITCH_PATTERN.path();
        String text = fields.text(name);
        if (text == null) {
            return "";
        }
        String letters = text.toUpperCase(Locale.ROOT).replaceAll("[-\\s,]", "");
        if (!letters.matches("[RSX]{2,1000}") || !letters.contains("R") || !letters.contains("S")) {
            fields.refuse(
                    name,
                    "it must be one cycle of up to 1000 letters, with R for reference, S for source and, if needed, X"
                            + " for neither. Write it like RSSR");
            return "";
        }
        return letters;
    }
}
