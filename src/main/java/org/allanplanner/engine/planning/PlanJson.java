package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;

/** Writes the answer document. A figure that the request does not allow is left out. */
final class PlanJson {
    private PlanJson() {}

    static ObjectNode write(Plan plan) {
        ObjectNode json = header("plan");
        json.setAll(figures(plan));
        plan.otherUse().ifPresent(other -> json.set("other_use", figures(other)));
        json.set("inputs", plan.request().toJson());
        return json;
    }

    static ObjectNode header(String kind) {
        return Json.object()
                .put("kind", kind)
                .put("format_version", RequestDocuments.FORMAT_VERSION)
                .put("version", Version.current());
    }

    static ObjectNode tolerance(Plan plan) {
        ObjectNode json = Json.object();
        StabilityFields.put(json, "within_1_percent_s", plan.withinOnePercent());
        StabilityFields.put(json, "within_5_percent_s", plan.withinFivePercent());
        return json;
    }

    private static ObjectNode figures(Plan plan) {
        ObjectNode json = Json.object();
        plan.request().instrument().ifPresent(reference -> json.put("instrument", reference));
        json.put("mode", DocumentReader.spelling(plan.request().mode()));
        plan.request().use().ifPresent(use -> json.put("use", DocumentReader.spelling(use)));
        json.put("noise_model", DocumentReader.spelling(plan.noiseModel()));
        json.put("on_curve", plan.isOnCurve());
        json.put("phase_length_s", plan.phaseLength());
        json.put("phase_is", DocumentReader.spelling(plan.phaseIs()));
        json.put("noise_vs_ideal", plan.noiseVsIdeal());
        json.put("noise_vs_radiometric", plan.noiseVsRadiometric());
        put(json, "rms_k", plan.rms());
        put(json, "total_time_s", plan.totalTime());
        put(json, "system_temperature_k", plan.systemTemperature());
        json.put("temperature_scale", plan.temperatureScale());
        plan.telescope().write(json);
        json.put("binning", plan.binning());
        put(json, "resolution_hz", plan.resolution());
        put(json, "resolution_km_s", plan.velocityResolution());
        json.set("effective_stability", plan.effectiveStability().toJson());
        plan.outerLoop().ifPresent(loop -> json.set("outer_loop", outerLoop(loop)));
        plan.map().ifPresent(map -> json.set("map", map(map)));
        plan.schedule().ifPresent(schedule -> json.set("schedule", schedule(schedule)));
        NoiseSplit split = plan.noiseSplit();
        json.putObject("noise_split")
                .put("radiometric", split.radiometric())
                .put("dead_time", split.deadTime())
                .put("drift", split.drift());
        json.set("tolerance", tolerance(plan));
        json.set("best", outcome(plan.best()));
        json.set("exact", outcome(plan.exact()));
        plan.otherModel()
                .ifPresent(other -> json.putObject("other_model")
                        .put(
                                "noise_model",
                                DocumentReader.spelling(plan.noiseModel().other()))
                        .setAll(outcome(other)));
        plan.halfDeadTime().ifPresent(outcome -> json.set("half_dead_time", outcome(outcome)));
        plan.uncertaintyLow()
                .ifPresent(low ->
                        json.set("uncertainty", pair(low, plan.uncertaintyHigh().orElseThrow())));
        if (!plan.halves().isEmpty()) {
            json.set("halves", pair(plan.halves().get(0), plan.halves().get(1)));
        }
        plan.worstCase()
                .ifPresent(worst -> json.set(
                        "worst_case",
                        outcome(worst).put("alpha", plan.worstCaseAlpha().orElseThrow())));
        ArrayNode warnings = json.putArray("warnings");
        plan.warnings()
                .forEach(warning ->
                        warnings.addObject().put("code", warning.code()).put("message", warning.message()));
        return json;
    }

    private static ObjectNode outcome(Outcome outcome) {
        ObjectNode json = Json.object();
        json.put("phase_length_s", outcome.phaseLength());
        json.put("noise_vs_ideal", outcome.noiseVsIdeal());
        put(json, "rms_k", outcome.rms());
        put(json, "total_time_s", outcome.totalTime());
        return json;
    }

    private static ObjectNode pair(Outcome low, Outcome high) {
        ObjectNode json = Json.object();
        json.putArray("noise_vs_ideal").add(low.noiseVsIdeal()).add(high.noiseVsIdeal());
        low.rms()
                .ifPresent(rms -> json.putArray("rms_k").add(rms).add(high.rms().orElseThrow()));
        low.totalTime()
                .ifPresent(time -> json.putArray("total_time_s")
                        .add(time)
                        .add(high.totalTime().orElseThrow()));
        return json;
    }

    private static ObjectNode outerLoop(OuterLoop loop) {
        return Json.object()
                .put("phase_length_s", loop.phaseLength())
                .put("inner_noise_vs_ideal", loop.innerNoiseVsIdeal())
                .set("effective_stability", loop.effectiveStability().toJson());
    }

    private static ObjectNode map(MapPlan map) {
        ObjectNode json = Json.object()
                .put("points", map.points())
                .put("points_per_reference", map.pointsPerReference())
                .put("scans", map.scans())
                .put("reference_time_s", map.referenceTime())
                .put("scan_time_s", map.scanTime())
                .put("worst_point", map.worstPoint());
        map.rows().ifPresent(rows -> json.put("rows", rows));
        map.pointsPerRow().ifPresent(points -> json.put("points_per_row", points));
        map.rowsPerScan().ifPresent(rows -> json.put("rows_per_scan", rows));
        map.scansPerRow().ifPresent(scans -> json.put("scans_per_row", scans));
        put(json, "spacing_arcsec", map.spacing());
        put(json, "speed_arcsec_s", map.speed());
        return json;
    }

    private static ObjectNode schedule(Schedule schedule) {
        ObjectNode json = Json.object();
        schedule.cycles().ifPresent(cycles -> json.put("cycles", cycles));
        json.put("phase_length_s", schedule.phaseLength());
        schedule.dumpsPerPhase().ifPresent(dumps -> json.put("dumps_per_phase", dumps));
        json.put("time_per_position_s", schedule.timePerPosition());
        put(json, "reference_time_s", schedule.referenceTime());
        put(json, "speed_arcsec_s", schedule.speed());
        put(json, "outer_phase_length_s", schedule.outerPhaseLength());
        schedule.innerCycles().ifPresent(cycles -> json.put("inner_cycles", cycles));
        json.put("cycle_time_s", schedule.cycleTime());
        json.put("noise_vs_ideal", schedule.noiseVsIdeal());
        put(json, "total_time_s", schedule.totalTime());
        put(json, "rms_k", schedule.rms());
        put(json, "exact_rms_k", schedule.exactRms());
        return json;
    }

    private static void put(ObjectNode json, String name, OptionalDouble value) {
        value.ifPresent(present -> json.put(name, present));
    }
}
