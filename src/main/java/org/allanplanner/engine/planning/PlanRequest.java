package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.jspecify.annotations.Nullable;

/**
 * What to plan. Immutable and always valid: each step that would make it invalid throws an
 * {@link InvalidInputException} that names the fields of the request document. Values are in seconds, hertz and kelvin.
 *
 * <p>The common fields have methods of their own, and {@link #with(String, String)} sets any field.
 */
public final class PlanRequest {
    private final CheckedRequest inputs;

    private PlanRequest(CheckedRequest inputs) {
        this.inputs = inputs;
    }

    /** A position switch that loses this dead time in each move between source and reference. */
    public static PlanRequest of(Stability stability, double deadTime) {
        ObjectNode document = Json.object().put("dead_time_s", deadTime);
        return fromJson(document.set("stability", stability.toJson()));
    }

    /** Reads a request, a saved plan or a saved analysis. Any value may also be a text with a unit. */
    public static PlanRequest fromJson(JsonNode document) {
        return fromJson(document, Instruments.NONE);
    }

    /** Reads a document that may name one of these instruments. */
    public static PlanRequest fromJson(JsonNode document, Instruments instruments) {
        return new PlanRequest(CheckedRequest.read(RequestDocuments.expand(document, instruments)));
    }

    /** The request as a parameter file, with all that an instrument supplied. {@link #fromJson} reads it unchanged. */
    public ObjectNode toJson() {
        return inputs.resolved().deepCopy();
    }

    /** Sets any field by its JSON path, as in {@code with("beam_efficiency", "0.7")}. */
    public PlanRequest with(String field, String value) {
        return with(Map.of(field, value));
    }

    /** Sets several fields at once, such as those of {@code weather}, which are valid only together. */
    public PlanRequest with(Map<String, String> fields) {
        return change(Json.ofTexts(fields));
    }

    /** Asks for the rms that this total time gives. */
    public PlanRequest withTotalTime(double systemTemperature, double totalTime) {
        return change(
                Json.object().put("system_temperature_k", systemTemperature).put("total_time_s", totalTime));
    }

    /** Asks for the total time that this rms takes. */
    public PlanRequest withTargetRms(double systemTemperature, double rms) {
        return change(
                Json.object().put("system_temperature_k", systemTemperature).put("target_rms_k", rms));
    }

    /** Judges this phase length rather than the best one. For a map it is the time per point. */
    public PlanRequest withPhaseLength(double phaseLength) {
        return change(Json.object().put("phase_length_s", phaseLength));
    }

    /** Keeps the phase length within what the hardware allows. */
    public PlanRequest withPhaseLimits(Interval limits) {
        return change(Json.object().put("min_phase_s", limits.low()).put("max_phase_s", limits.high()));
    }

    /** Averages this many channels. The stability must have a bandwidth and a channel spacing. */
    public PlanRequest withBinning(int channels) {
        return change(Json.object().put("binning", channels));
    }

    /** Averages as many channels as come nearest to this width in km/s, for a line at this frequency. */
    public PlanRequest withVelocityResolution(double kilometresPerSecond, double frequency) {
        return change(Json.object().put("resolution_km_s", kilometresPerSecond).put("frequency_hz", frequency));
    }

    /** Chooses a mode that needs nothing more than this request has. */
    public PlanRequest withMode(Mode mode) {
        return change(modeField(mode));
    }

    /** Chooses a dual beam switch, or a frequency switch against a reference position. */
    public PlanRequest withOuterLoop(Mode mode, Stability differential, double slewTime) {
        ObjectNode document = toJson().setAll(modeField(mode).put("slew_time_s", slewTime));
        return fromJson(document.set("differential_stability", differential.toJson()));
    }

    /** Chooses an on-the-fly or raster map of this many points. */
    public PlanRequest withMap(Mode mode, int points) {
        ObjectNode changes = modeField(mode);
        changes.putObject("map").put("points", points);
        return change(changes);
    }

    /** The stability in use, as given: for one channel and one polarisation. */
    public Stability stability() {
        return inputs.stability();
    }

    /** The time lost in one move between source and reference. */
    public double deadTime() {
        return inputs.switching().deadTime();
    }

    /** The observing mode. */
    public Mode mode() {
        return inputs.switching().mode();
    }

    /** Which kind of stability is in use, if that is known. */
    public Optional<Use> use() {
        return Optional.ofNullable(inputs.use());
    }

    /** The rms to reach, if the request asks for a time. */
    public OptionalDouble targetRms() {
        return Optionals.of(inputs.goal().targetRms());
    }

    /** The user's name for this set-up. */
    public Optional<String> name() {
        return Optional.ofNullable(inputs.resolved().path("name").textValue());
    }

    /** The profile that supplied the defaults, as {@code id@revision}. */
    public Optional<String> instrument() {
        return Optional.ofNullable(inputs.resolved().path("instrument").textValue());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlanRequest that && inputs.resolved().equals(that.inputs.resolved());
    }

    @Override
    public int hashCode() {
        return inputs.resolved().hashCode();
    }

    @Override
    public String toString() {
        return inputs.resolved().toString();
    }

    CheckedRequest inputs() {
        return inputs;
    }

    private PlanRequest change(JsonNode changes) {
        return fromJson(RequestDocuments.override(inputs.resolved(), changes));
    }

    private static ObjectNode modeField(Mode mode) {
        return Json.object().put("mode", DocumentReader.spelling(mode));
    }
}
