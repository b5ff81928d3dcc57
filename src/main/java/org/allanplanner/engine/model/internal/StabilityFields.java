package org.allanplanner.engine.model.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.BiFunction;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The fields of a stability in a document: their names, ranges, reader and writer. */
public final class StabilityFields {
    public static final NumberField ALLAN_TIME = NumberField.positive(
            "allan_time_s", Quantity.TIME, "Give the lag at which drift equals the radiometric noise, like 100 s.");
    public static final NumberField MINIMUM_TIME = NumberField.positive(
            "allan_minimum_time_s", Quantity.TIME, "Give the lag at which the Allan variance is lowest, like 80 s.");
    public static final NumberField ALPHA = new NumberField(
            "alpha",
            Quantity.NUMBER,
            Double.MIN_NORMAL,
            3,
            "the drift model holds for 0 < alpha ≤ 3. If you have the slope of the Allan variance, alpha is that"
                    + " slope plus 1.");
    public static final NumberField BANDWIDTH = NumberField.positive(
            "fluctuation_bandwidth_hz", Quantity.FREQUENCY, "Give the noise bandwidth of one channel, like 2.1 MHz.");
    public static final NumberField SPACING = NumberField.positive(
            "channel_spacing_hz", Quantity.FREQUENCY, "Give the step from one channel to the next, like 573 kHz.");
    public static final NumberField BINNING_EXPONENT = NumberField.of(
            "binning_exponent",
            Quantity.NUMBER,
            -10,
            10,
            "It is 1/alpha if binning leaves the drift as it is, and 0 if it leaves the Allan time as it is.");
    public static final NumberField BINNING_EFFICIENCY = NumberField.of(
            "binning_efficiency",
            Quantity.NUMBER,
            0,
            1,
            "It is the share of its spacing that each further channel adds to the bandwidth, and 1 for an ideal spectrometer.");
    public static final NumberField LAG_RANGE =
            NumberField.positive("lag_range_s", Quantity.TIME, "Give the shortest and longest lag that were fitted.");
    public static final NumberField DUTY_CYCLE = NumberField.of(
            "duty_cycle",
            Quantity.NUMBER,
            1e-9,
            1,
            "It is the exposure over the dump time, and 1 if the observation loses nothing.");

    private StabilityFields() {}

    /** Reads a group of a document. Its faults are recorded there; the result is null without t_A′ or α. */
    public static @Nullable Stability read(DocumentReader fields) {
        Stability stability = readCore(fields);
        stability = with(stability, BANDWIDTH.read(fields), Stability::withFluctuationBandwidth);
        stability = with(stability, SPACING.read(fields), Stability::withChannelSpacing);
        stability = with(stability, BINNING_EXPONENT.read(fields), Stability::withBinningExponent);
        stability = with(stability, BINNING_EFFICIENCY.read(fields), Stability::withBinningEfficiency);
        DocumentReader intervals = fields.group("intervals");
        if (intervals != null) {
            stability = with(stability, ALLAN_TIME.readInterval(intervals), Stability::withAllanTimeInterval);
            stability = with(stability, ALPHA.readInterval(intervals), Stability::withAlphaInterval);
            stability = with(stability, BANDWIDTH.readInterval(intervals), Stability::withFluctuationBandwidthInterval);
        }
        stability = with(
                stability, fields.choice("allan_time_is", Stability.AllanTimeIs.class), Stability::withAllanTimeIs);
        stability = with(stability, fields.choice("alpha_is", Stability.AlphaIs.class), Stability::withAlphaIs);
        stability = with(stability, LAG_RANGE.readInterval(fields), Stability::withLagRange);
        stability =
                with(stability, fields.choice("measured_on", Stability.MeasuredOn.class), Stability::withMeasuredOn);
        stability = with(stability, DUTY_CYCLE.read(fields), Stability::withDutyCycle);
        return CurveFields.read(fields, stability);
    }

    /** Writes what is known, and leaves out the rest. */
    public static ObjectNode write(Stability stability) {
        ObjectNode json = Json.object();
        json.put(ALLAN_TIME.name(), stability.allanTime());
        json.put(ALPHA.name(), stability.alpha());
        stability.fluctuationBandwidth().ifPresent(value -> json.put(BANDWIDTH.name(), value));
        stability.channelSpacing().ifPresent(value -> json.put(SPACING.name(), value));
        stability.binningExponent().ifPresent(value -> json.put(BINNING_EXPONENT.name(), value));
        stability.binningEfficiency().ifPresent(value -> json.put(BINNING_EFFICIENCY.name(), value));
        ObjectNode intervals = Json.object();
        stability.allanTimeInterval().ifPresent(range -> put(intervals, ALLAN_TIME.name(), range));
        stability.alphaInterval().ifPresent(range -> put(intervals, ALPHA.name(), range));
        stability.fluctuationBandwidthInterval().ifPresent(range -> put(intervals, BANDWIDTH.name(), range));
        if (!intervals.isEmpty()) {
            json.set("intervals", intervals);
        }
        json.put("allan_time_is", DocumentReader.spelling(stability.allanTimeIs()));
        json.put("alpha_is", DocumentReader.spelling(stability.alphaIs()));
        stability.lagRange().ifPresent(range -> put(json, LAG_RANGE.name(), range));
        stability.measuredOn().ifPresent(target -> json.put("measured_on", DocumentReader.spelling(target)));
        stability.dutyCycle().ifPresent(value -> json.put(DUTY_CYCLE.name(), value));
        CurveFields.write(stability, json);
        return json;
    }

    /** Writes an interval as {@code [low, high]}. */
    public static void put(ObjectNode json, String name, Interval interval) {
        json.putArray(name).add(interval.low()).add(interval.high());
    }

    private static @Nullable Stability readCore(DocumentReader fields) {
        Double allanTime = ALLAN_TIME.read(fields);
        Double minimumTime = MINIMUM_TIME.read(fields);
        Double alpha = ALPHA.read(fields);
        if (!fields.has(MINIMUM_TIME.name())) {
            fields.require(
                    ALLAN_TIME.name(),
                    "Give the Allan time, like 100 s, or " + fields.label(MINIMUM_TIME.name()) + ".");
        } else if (fields.has(ALLAN_TIME.name())) {
            fields.refuse(MINIMUM_TIME.name(), fields.label(ALLAN_TIME.name()) + " is given too. Keep one of them");
        }
        fields.require(ALPHA.name(), "Give the drift index, 0 < alpha ≤ 3: the slope of the Allan variance plus 1.");
        if (alpha == null) {
            return null;
        }
        if (minimumTime != null) {
            return fields.attempt(() -> Stability.ofAllanMinimumTime(minimumTime, alpha));
        }
        return allanTime == null ? null : Stability.of(allanTime, alpha);
    }

    private static <T> @Nullable Stability with(
            @Nullable Stability stability, @Nullable T value, BiFunction<Stability, T, Stability> setter) {
        return stability == null || value == null ? stability : setter.apply(stability, value);
    }
}
