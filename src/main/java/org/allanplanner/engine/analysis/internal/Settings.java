package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability.MeasuredOn;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The options of an analysis, read from their document. {@link Selection} checks them against a run. */
public final class Settings {
    private static final int MOST_LAGS = 256;
    private static final int MOST_SUBBANDS = 64;
    private static final int LARGEST_NUMBER = 999_999_999;

    final List<Integer> lags;
    final Range dumpRange;
    final Range channelRange;
    final List<Range> mask;
    final List<Integer> subbands;
    final int bin;
    final List<Double> zeroLevel;
    final Scheme scheme;
    final int startFrame;
    final Average average;
    /** Unlike other ranges, it includes its end. */
    final Range fitLags;

    final @Nullable Double assumedAlpha;
    final @Nullable Double bandwidthHz;
    final @Nullable MeasuredOn measuredOn;
    final String switchPattern;
    final int switchPhaseDumps;
    final boolean pictures;
    final boolean binningStudy;

    private Settings(Fields fields) {
        lags = wholeNumbers(fields, "lags", 1, MOST_LAGS, "1,2,8");
        dumpRange = range(fields, "dump_range", 1);
        channelRange = range(fields, "channel_range", 1);
        mask = mask(fields);
        subbands = wholeNumbers(fields, "subbands", 0, MOST_SUBBANDS - 1, "860,2708");
        bin = Objects.requireNonNullElse(fields.integer("bin", 1, LARGEST_NUMBER), 1);
        zeroLevel = Objects.requireNonNullElse(fields.quantities("zero_level", Quantity.NUMBER), List.of());
        scheme = Objects.requireNonNullElse(fields.choice("scheme", Scheme.class), Scheme.FULL);
        startFrame = Objects.requireNonNullElse(fields.integer("start_frame", 0, LARGEST_NUMBER), 0);
        average = Objects.requireNonNullElse(fields.choice("average", Average.class), Average.GRAND);
        fitLags = range(fields, "fit_lags", 0);
        assumedAlpha = fields.quantity("assumed_alpha", Quantity.NUMBER);
        bandwidthHz = fields.quantity("fluctuation_bandwidth_hz", Quantity.FREQUENCY);
        measuredOn = fields.choice("measured_on", MeasuredOn.class);
        switchPattern = pattern(fields);
        switchPhaseDumps = Objects.requireNonNullElse(fields.integer("switch_phase_dumps", 1, 1_000_000), 1);
        pictures = Objects.requireNonNullElse(fields.flag("pictures"), true);
        binningStudy = Objects.requireNonNullElse(fields.flag("binning_study"), true);
    }

    /** Reads a document that holds nothing but analysis options. */
    public static Settings of(JsonNode document) {
        Fields fields = Fields.of(document);
        Settings settings = read(fields);
        fields.finish();
        return settings;
    }

    /** Reads the analysis options among other fields. A faulty option is recorded there. */
    public static Settings read(Fields fields) {
        Settings read = new Settings(fields);
        if (read.assumedAlpha != null && (read.assumedAlpha <= 0 || read.assumedAlpha > 3)) {
            fields.refuse("assumed_alpha", "the drift model holds for 0 < alpha ≤ 3");
        }
        if (read.bandwidthHz != null && (read.bandwidthHz < 1e-3 || read.bandwidthHz > 1e15)) {
            fields.refuse("fluctuation_bandwidth_hz", "it must be from 1e-3 to 1e15 Hz. Write it like 2.1 MHz");
        }
        if (read.startFrame > 0 && read.scheme != Scheme.SAMPLED) {
            fields.refuse("start_frame", "only the sampled scheme has one. Set scheme to sampled, or leave it out");
        }
        if (read.switchPhaseDumps > 1 && !fields.has("switch_pattern")) {
            fields.refuse("switch_phase_dumps", "there is no switch_pattern. Give one, such as RSSR");
        }
        return read;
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
        all.put("channel_range", channelRange.text());
        all.put("mask", Range.join(mask));
        subbands.forEach(all.putArray("subbands")::add);
        all.put("bin", bin);
        if (zeroLevel.size() == 1) {
            all.put("zero_level", zeroLevel.get(0));
        } else {
            zeroLevel.forEach(all.putArray("zero_level")::add);
        }
        all.put("scheme", Fields.spelling(scheme));
        all.put("start_frame", startFrame);
        all.put("average", Fields.spelling(average));
        all.put("fit_lags", fitLags.text());
        all.put("assumed_alpha", assumedAlpha);
        all.put("fluctuation_bandwidth_hz", bandwidthHz);
        all.put("measured_on", measuredOn == null ? null : Fields.spelling(measuredOn));
        all.put("switch_pattern", switchPattern);
        all.put("switch_phase_dumps", switchPhaseDumps);
        all.put("pictures", pictures);
        all.put("binning_study", binningStudy);
        return all;
    }

    private static List<Integer> wholeNumbers(Fields fields, String name, int least, int most, String example) {
        List<Double> values = Objects.requireNonNullElse(fields.quantities(name, Quantity.NUMBER), List.of());
        if (values.stream().anyMatch(value -> value != Math.rint(value) || value < least || value > LARGEST_NUMBER)) {
            fields.refuse(
                    name,
                    "each must be a whole number from " + least + " to " + LARGEST_NUMBER + ". Write it like "
                            + example);
            return List.of();
        }
        if (values.size() > most) {
            fields.problem(
                    name, name + " has " + values.size() + " values, but the limit is " + most + ". Give fewer.");
            return List.of();
        }
        return values.stream().map(Double::intValue).distinct().sorted().toList();
    }

    private static Range range(Fields fields, String name, int leastSize) {
        String text = fields.text(name);
        if (text == null) {
            return Range.ALL;
        }
        Range range = Range.parse(text);
        if (range == null || range.size() < leastSize) {
            String counting = leastSize == 0 ? "in dumps, both included" : "counted from 0, with B left out";
            fields.refuse(name, "it must be A:B with A below B, " + counting + ". Write it like 10:200");
            return Range.ALL;
        }
        return range;
    }

    private static List<Range> mask(Fields fields) {
        JsonNode value = fields.raw("mask");
        if (value == null) {
            return List.of();
        }
        List<String> items = value.isArray()
                ? value.valueStream().map(JsonNode::asText).toList()
                : List.of((value.isObject() ? "?" : value.asText()).split(",", -1));
        List<Range> ranges = new ArrayList<>();
        for (String item : items) {
            Range range = Range.parseItem(item);
            if (range != null && range.size() > 0) {
                ranges.add(range);
            } else if (!item.isBlank()) {
                fields.refuse("mask", "it must list channels and ranges A:B, with B left out. Write it like 3,10:20");
                return List.of();
            }
        }
        return List.copyOf(ranges);
    }

    private static String pattern(Fields fields) {
        String text = fields.text("switch_pattern");
        if (text == null) {
            return "";
        }
        String letters = text.toUpperCase(Locale.ROOT).replaceAll("[-\\s,]", "");
        if (!letters.matches("[RSX]{2,1000}") || !letters.contains("R") || !letters.contains("S")) {
            fields.refuse(
                    "switch_pattern",
                    "it must be one cycle of up to 1000 letters, with R for reference, S for source and, if needed, X"
                            + " for neither. Write it like RSSR");
            return "";
        }
        return letters;
    }
}
