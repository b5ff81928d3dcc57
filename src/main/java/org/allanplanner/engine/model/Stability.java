package org.allanplanner.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.model.internal.CurveFields;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The stability of a receiver: the Allan variance 2/(B_Fl·L) · [1 + (L/t_A′)^α] of Eqs. 14 and 21, for 0 &lt; α ≤ 3,
 * and what is known about how well it was measured. Immutable. A value out of range gives an
 * {@link InvalidInputException}.
 */
public final class Stability implements Serializable {
    /** What the Allan time stands for. */
    public enum AllanTimeIs {
        MEASURED,
        /** No drift was seen, or it stayed below the radiometric noise. */
        LOWER_LIMIT,
        /** Drift dominated from the shortest lag. */
        UPPER_LIMIT
    }

    /** Where the drift index comes from. */
    public enum AlphaIs {
        MEASURED,
        ASSUMED
    }

    /** What the receiver looked at. A load leaves out the drift of the atmosphere. */
    public enum MeasuredOn {
        LOAD,
        SKY
    }

    private final Values values;

    private Stability(Values values) {
        this.values = values;
    }

    /** A stability from the Allan time t_A′ in seconds and the drift index α. */
    public static Stability of(double allanTime, double alpha) {
        Values values = new Values();
        values.allanTime = StabilityFields.ALLAN_TIME.check(allanTime);
        values.alpha = StabilityFields.ALPHA.check(alpha);
        return new Stability(values);
    }

    /** A stability from the classical Allan minimum time in seconds (Eq. 17), which exists only for α &gt; 1. */
    public static Stability ofAllanMinimumTime(double minimumTime, double alpha) {
        StabilityFields.MINIMUM_TIME.check(minimumTime);
        if (StabilityFields.ALPHA.check(alpha) <= 1) {
            throw new InvalidInputException(
                    StabilityFields.MINIMUM_TIME.name(),
                    "allan_minimum_time_s is given with alpha " + Quantity.NUMBER.formatExactly(alpha)
                            + ", but the Allan variance has a minimum only for alpha > 1. Give allan_time_s instead.");
        }
        return of(minimumTime * Math.pow(alpha - 1, 1 / alpha), alpha);
    }

    /** Reads what {@link #toJson} writes. Any value may also be a text with a unit. */
    public static Stability fromJson(JsonNode document) {
        DocumentReader fields = DocumentReader.of(document);
        Stability stability = StabilityFields.read(fields);
        fields.finish();
        return Objects.requireNonNull(stability);
    }

    /** The {@code stability} group of plan requests and analyses. */
    public ObjectNode toJson() {
        return StabilityFields.write(this);
    }

    /** The Allan time t_A′, at which drift equals the radiometric noise, in seconds. */
    public double allanTime() {
        return values.allanTime;
    }

    /** A copy with this {@link #allanTime()}, and all else as it is. */
    public Stability withAllanTime(double value) {
        return with(copy -> copy.allanTime = StabilityFields.ALLAN_TIME.check(value));
    }

    /** The drift index α: the power spectrum of the drift falls as f^−α. */
    public double alpha() {
        return values.alpha;
    }

    /** A copy with this {@link #alpha()}, and all else as it is. */
    public Stability withAlpha(double value) {
        return with(copy -> copy.alpha = StabilityFields.ALPHA.check(value));
    }

    /** The classical Allan minimum time in seconds (Eq. 17), if α &gt; 1. */
    public OptionalDouble allanMinimumTime() {
        return optional(alpha() > 1 ? allanTime() / Math.pow(alpha() - 1, 1 / alpha()) : null);
    }

    /** The fluctuation bandwidth B_Fl of one channel, in hertz. */
    public OptionalDouble fluctuationBandwidth() {
        return optional(values.fluctuationBandwidth);
    }

    /** A copy with this {@link #fluctuationBandwidth()}. */
    public Stability withFluctuationBandwidth(double value) {
        return with(copy -> copy.fluctuationBandwidth = StabilityFields.BANDWIDTH.check(value));
    }

    /** The step Δν from one channel to the next, in hertz. */
    public OptionalDouble channelSpacing() {
        return optional(values.channelSpacing);
    }

    /** A copy with this {@link #channelSpacing()}. */
    public Stability withChannelSpacing(double value) {
        return with(copy -> copy.channelSpacing = StabilityFields.SPACING.check(value));
    }

    /** The measured exponent p of Eq. 22, t_A′ ∝ B_Fl^−p. */
    public OptionalDouble binningExponent() {
        return optional(values.binningExponent);
    }

    /** A copy with this {@link #binningExponent()}. */
    public Stability withBinningExponent(double value) {
        return with(copy -> copy.binningExponent = StabilityFields.BINNING_EXPONENT.check(value));
    }

    /**
     * The share η of its spacing that each further channel adds to the bandwidth of a bin, which extends Eq. 20 to B(n) =
     * B(1) + η(n − 1)Δν. It is below 1 if a spectrometer loses part of each dump. Without it, plans take 1.
     */
    public OptionalDouble binningEfficiency() {
        return optional(values.binningEfficiency);
    }

    /** A copy with this {@link #binningEfficiency()}. */
    public Stability withBinningEfficiency(double value) {
        return with(copy -> copy.binningEfficiency = StabilityFields.BINNING_EFFICIENCY.check(value));
    }

    /** The 68 % interval of t_A′, in seconds. */
    public Optional<Interval> allanTimeInterval() {
        return Optional.ofNullable(values.allanTimeInterval);
    }

    /** A copy with this {@link #allanTimeInterval()}. */
    public Stability withAllanTimeInterval(Interval range) {
        return with(copy -> copy.allanTimeInterval = StabilityFields.ALLAN_TIME.check("intervals.allan_time_s", range));
    }

    /** The 68 % interval of α, or with a limit the range of α that the data allow. */
    public Optional<Interval> alphaInterval() {
        return Optional.ofNullable(values.alphaInterval);
    }

    /** A copy with this {@link #alphaInterval()}. */
    public Stability withAlphaInterval(Interval range) {
        return with(copy -> copy.alphaInterval = StabilityFields.ALPHA.check("intervals.alpha", range));
    }

    /** The 68 % interval of B_Fl, in hertz. */
    public Optional<Interval> fluctuationBandwidthInterval() {
        return Optional.ofNullable(values.fluctuationBandwidthInterval);
    }

    /** A copy with this {@link #fluctuationBandwidthInterval()}. */
    public Stability withFluctuationBandwidthInterval(Interval range) {
        return with(copy -> copy.fluctuationBandwidthInterval =
                StabilityFields.BANDWIDTH.check("intervals.fluctuation_bandwidth_hz", range));
    }

    /** The shortest and longest lag that the run measured, in seconds. */
    public Optional<Interval> lagRange() {
        return Optional.ofNullable(values.lagRange);
    }

    /** A copy with this {@link #lagRange()}. */
    public Stability withLagRange(Interval range) {
        return with(copy -> copy.lagRange = StabilityFields.LAG_RANGE.check("lag_range_s", range));
    }

    /** Whether t_A′ is a value, as it is unless stated, or only a limit. */
    public AllanTimeIs allanTimeIs() {
        return values.allanTimeIs;
    }

    /** A copy with this {@link #allanTimeIs()}. */
    public Stability withAllanTimeIs(AllanTimeIs status) {
        return with(copy -> copy.allanTimeIs = Objects.requireNonNull(status));
    }

    /** Whether α was measured, as it is unless stated, or assumed. */
    public AlphaIs alphaIs() {
        return values.alphaIs;
    }

    /** A copy with this {@link #alphaIs()}. */
    public Stability withAlphaIs(AlphaIs status) {
        return with(copy -> copy.alphaIs = Objects.requireNonNull(status));
    }

    /** What the receiver looked at, if that is known. */
    public Optional<MeasuredOn> measuredOn() {
        return Optional.ofNullable(values.measuredOn);
    }

    /** A copy with this {@link #measuredOn()}. */
    public Stability withMeasuredOn(MeasuredOn target) {
        return with(copy -> copy.measuredOn = Objects.requireNonNull(target));
    }

    /**
     * The curve that an analysis fitted, which plans use in place of the single law. It belongs to the t_A′, α, B_Fl and
     * binning values that came with it: once one of them is changed, it is gone, and a {@linkplain #caveats caveat} says
     * so.
     */
    public Optional<MeasuredCurve> terms() {
        return edited().isEmpty() ? Optional.ofNullable(values.terms) : Optional.empty();
    }

    /** A copy with the {@link #terms()} of another stability. */
    public Stability withTerms(MeasuredCurve curve) {
        if (!(curve instanceof MeasuredTerms terms)) {
            throw new IllegalArgumentException("The curve must come from Stability.terms().");
        }
        return with(copy -> copy.terms = terms);
    }

    /** A copy without {@link #terms()}, which is planned by the paper's single law. */
    public Stability withoutTerms() {
        return with(copy -> copy.terms = null);
    }

    /** The exposure over the dump time in the run. B_Fl is that of a backend that loses nothing, so plans allow for it. */
    public OptionalDouble dutyCycle() {
        return optional(values.dutyCycle);
    }

    /** A copy with this {@link #dutyCycle()}: 1 if the observation loses nothing. */
    public Stability withDutyCycle(double value) {
        return with(copy -> copy.dutyCycle = StabilityFields.DUTY_CYCLE.check(value));
    }

    /** The warnings of the analysis that bear on a plan, which repeats them. */
    public List<Warning> caveats() {
        List<String> edited = edited();
        return edited.isEmpty()
                ? values.caveats
                : Stream.concat(Stream.of(Caveat.termsDropped(edited)), values.caveats.stream())
                        .toList();
    }

    /** A copy with these {@link #caveats()}. */
    public Stability withCaveats(List<Warning> warnings) {
        return with(copy -> copy.caveats = CurveFields.check(warnings));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stability that && toJson().equals(that.toJson());
    }

    @Override
    public int hashCode() {
        return toJson().hashCode();
    }

    @Override
    public String toString() {
        return toJson().toString();
    }

    private List<String> edited() {
        return values.terms == null ? List.of() : values.terms.summary().editedIn(this);
    }

    private Stability with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new Stability(copy);
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Changed only before the stability that holds it is made. */
    private static final class Values implements Serializable {
        double allanTime;
        double alpha;

        @Nullable
        Double fluctuationBandwidth;

        @Nullable
        Double channelSpacing;

        @Nullable
        Double binningExponent;

        @Nullable
        Double binningEfficiency;

        @Nullable
        Interval allanTimeInterval;

        @Nullable
        Interval alphaInterval;

        @Nullable
        Interval fluctuationBandwidthInterval;

        @Nullable
        Interval lagRange;

        AllanTimeIs allanTimeIs = AllanTimeIs.MEASURED;
        AlphaIs alphaIs = AlphaIs.MEASURED;

        @Nullable
        MeasuredOn measuredOn;

        @Nullable
        MeasuredTerms terms;

        @Nullable
        Double dutyCycle;

        List<Warning> caveats = List.of();

        Values copy() {
            Values copy = new Values();
            copy.allanTime = allanTime;
            copy.alpha = alpha;
            copy.fluctuationBandwidth = fluctuationBandwidth;
            copy.channelSpacing = channelSpacing;
            copy.binningExponent = binningExponent;
            copy.binningEfficiency = binningEfficiency;
            copy.allanTimeInterval = allanTimeInterval;
            copy.alphaInterval = alphaInterval;
            copy.fluctuationBandwidthInterval = fluctuationBandwidthInterval;
            copy.lagRange = lagRange;
            copy.allanTimeIs = allanTimeIs;
            copy.alphaIs = alphaIs;
            copy.measuredOn = measuredOn;
            copy.terms = terms;
            copy.dutyCycle = dutyCycle;
            copy.caveats = caveats;
            return copy;
        }
    }
}
