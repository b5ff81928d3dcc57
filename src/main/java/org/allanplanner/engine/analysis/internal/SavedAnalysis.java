package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;

/** Tells a saved analysis from a run, and checks for {@link AnalysisJson} that one from a file can be shown. */
final class SavedAnalysis {
    private static final List<String> KINDS = List.of("total_power", "spectroscopic");

    private SavedAnalysis() {}

    /** Whether the start of a file looks like an analysis rather than a run. */
    static boolean recognises(String start) {
        String text = start.replace("\uFEFF", "").stripLeading();
        return text.startsWith("{")
                && List.of("\"analysis\"", "\"total_power\"", "\"flagged_channels\"", "\"binning\"").stream()
                        .anyMatch(text::contains);
    }

    /** Refuses a document that is no analysis, or whose arrays do not belong together. */
    static void check(JsonNode document) {
        if (!document.path("total_power").isObject() || !document.path("run").isObject()) {
            throw new InvalidInputException(
                    Problem.FILE,
                    "The document is not a saved analysis: it lacks run or total_power. Give the JSON that an analysis"
                            + " wrote.");
        }
        JsonNode version = document.path("format_version");
        if (!version.isMissingNode() && version.asInt() != AnalysisJson.FORMAT_VERSION) {
            throw new InvalidInputException(
                    "format_version",
                    "format_version is " + version.asInt() + ", but this release reads analyses of version "
                            + AnalysisJson.FORMAT_VERSION + ". Use a later release.");
        }
        CheckedOptions.ofSaved(document.path("options"));
        require(document.path("run").path("dump_time_s").asDouble() > 0, "run.dump_time_s");
        for (String name :
                List.of("total_power", "spectroscopic", "full_band", "differential", "differential_total_power")) {
            checkPart(document.path(name), name);
        }
        for (JsonNode subband : document.path("subbands")) {
            require(subband.path("total_power").isObject(), "subbands");
            KINDS.forEach(kind -> checkPart(subband.path(kind), "subbands." + kind));
        }
        checkBinning(document.path("binning"));
        checkPictures(document.path("pictures"));
    }

    private static void checkPart(JsonNode part, String path) {
        if (part.isMissingNode() || part.isNull()) {
            return;
        }
        JsonNode spectrum = part.path("spectrum");
        int lags = spectrum.path("lag_s").size();
        for (String name : List.of("lag_s", "variance", "error", "mean_square")) {
            JsonNode values = spectrum.path(name);
            boolean sound = values.valueStream()
                    .allMatch(value -> value.isNumber() && value.asDouble() >= 0 && Double.isFinite(value.asDouble()));
            require(values.isArray() && values.size() == lags && sound, path + ".spectrum." + name);
        }
        sameLength(part.path("fit"), lags, path + ".fit");
        sameLength(part.path("averages"), lags, path + ".averages");
    }

    private static void checkBinning(JsonNode binning) {
        sameLength(
                binning.path("bandwidth"), binning.path("bandwidth").path("bin").size(), "binning.bandwidth");
        for (String kind : KINDS) {
            int lags = binning.path(kind).path("lag_s").size();
            binning.path(kind).path("levels").forEach(level -> sameLength(level, lags, "binning." + kind));
        }
    }

    private static void checkPictures(JsonNode pictures) {
        int cells = pictures.path("columns").path("first_channel").size();
        sameLength(pictures.path("columns"), cells, "pictures.columns");
        sameLength(pictures, cells, "pictures");
        sameLength(pictures.path("band_mean"), pictures.at("/band_mean/time_s").size(), "pictures.band_mean");
        sameLength(
                pictures.path("power_spectrum"),
                pictures.at("/power_spectrum/power").size(),
                "pictures.power_spectrum");
        int lags = pictures.at("/sampling/lag_s").size();
        require(
                pictures.at("/sampling/full").size() == lags
                        && pictures.at("/sampling/error").size() == lags
                        && pictures.at("/sampling/starts").valueStream().allMatch(start -> start.size() == lags),
                "pictures.sampling");
        for (String kind : KINDS) {
            JsonNode maps = pictures.path(kind);
            String path = "pictures." + kind;
            checkMap(maps.path("waterfall"), "time_s", cells, path + ".waterfall");
            checkMap(maps.path("variance_map"), "lag_s", cells, path + ".variance_map");
            checkMap(maps.path("drift_map"), "lag_s", cells, path + ".drift_map");
            sameLength(maps.path("difference"), cells, path + ".difference");
        }
    }

    private static void checkMap(JsonNode map, String axis, int cells, String path) {
        JsonNode rows = map.path("values");
        require(rows.size() == map.path(axis).size() && rows.valueStream().allMatch(row -> row.size() == cells), path);
        require(!map.has("worst_channel") || map.path("worst_channel").size() == cells, path);
    }

    private static void sameLength(JsonNode group, int length, String path) {
        group.properties()
                .forEach(field -> require(
                        !field.getValue().isArray() || field.getValue().size() == length, path + "." + field.getKey()));
    }

    private static void require(boolean sound, String path) {
        if (!sound) {
            throw new InvalidInputException(
                    path, path + " is missing or damaged in this saved analysis. Analyse the run again.");
        }
    }
}
