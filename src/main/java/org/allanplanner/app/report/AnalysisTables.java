package org.allanplanner.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analysis;

/** The tables of an analysis as CSV: one header line, numbers at full precision, and an empty cell for "not known". */
public final class AnalysisTables {
    private static final List<String> KINDS = List.of("total_power", "spectroscopic");
    private static final Map<String, Function<JsonNode, Table>> TABLES = new LinkedHashMap<>();

    static {
        TABLES.put("stability", AnalysisTables::stability);
        TABLES.put("spectra", AnalysisTables::spectra);
        TABLES.put("averages", AnalysisTables::averages);
        TABLES.put("binning", AnalysisTables::binning);
        TABLES.put("binned_spectra", AnalysisTables::binnedSpectra);
        TABLES.put(
                "bandwidth",
                json -> columns(json.at("/binning/bandwidth"), "bin", "measured_hz", "eq19_hz", "eq20_hz"));
        TABLES.put("autocorrelation", AnalysisTables::autocorrelation);
        TABLES.put("channels", AnalysisTables::channels);
        TABLES.put("band_mean", json -> columns(json.at("/pictures/band_mean"), "time_s", "mean", "min", "max"));
        TABLES.put("power_spectrum", json -> columns(json.at("/pictures/power_spectrum"), "frequency_hz", "power"));
    }

    private AnalysisTables() {}

    /** The names of all tables, whether or not an analysis has them. */
    public static List<String> names() {
        return List.copyOf(TABLES.keySet());
    }

    /** The names of the tables that this analysis has. */
    public static List<String> names(Analysis analysis) {
        JsonNode json = analysis.toJson();
        return TABLES.entrySet().stream()
                .filter(table -> table.getValue().apply(json).rows.size() > 1)
                .map(Map.Entry::getKey)
                .toList();
    }

    public static String csv(Analysis analysis, String name) {
        Function<JsonNode, Table> maker = TABLES.get(name.replace('-', '_'));
        List<List<String>> rows = maker == null ? List.of() : maker.apply(analysis.toJson()).rows;
        if (rows.size() < 2) {
            throw new InvalidInputException(
                    "table",
                    "table is \"" + name + "\", but this analysis has only " + String.join(", ", names(analysis))
                            + ".");
        }
        StringWriter text = new StringWriter();
        CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text);
        rows.forEach(writer::writeRecord);
        return text.toString();
    }

    /** Every spectrum of the analysis, under the name that the tables give it. */
    static Map<String, JsonNode> parts(JsonNode json) {
        Map<String, JsonNode> parts = new LinkedHashMap<>();
        Stream.of("total_power", "spectroscopic", "full_band", "differential", "differential_total_power")
                .forEach(name -> parts.put(name, json.path(name)));
        for (JsonNode subband : json.path("subbands")) {
            String channels = subband.path("first_channel").asInt() + ":"
                    + subband.path("end_channel").asInt();
            KINDS.forEach(kind -> parts.put(kind + " " + channels, subband.path(kind)));
        }
        parts.values().removeIf(part -> !part.isObject());
        return parts;
    }

    private static Table stability(JsonNode json) {
        Table table = new Table(
                "part,allan_time_s,allan_time_low_s,allan_time_high_s,allan_time_is,alpha,alpha_low,alpha_high,alpha_is,"
                        + "fluctuation_bandwidth_hz,fluctuation_bandwidth_low_hz,fluctuation_bandwidth_high_hz,"
                        + "binning_exponent,allan_time_error_s,allan_minimum_time_s");
        parts(json).forEach((name, part) -> {
            List<JsonNode> cells = new ArrayList<>();
            JsonNode stability = part.path("stability");
            for (String field : List.of("allan_time_s", "alpha", "fluctuation_bandwidth_hz")) {
                JsonNode interval = stability.path("intervals").path(field);
                cells.addAll(List.of(stability.path(field), interval.path(0), interval.path(1)));
                cells.add(stability.path(field.endsWith("_hz") ? "binning_exponent" : field.replace("_s", "") + "_is"));
            }
            cells.addAll(List.of(part.at("/fit/allan_time_error_s"), part.at("/fit/allan_minimum_time_s")));
            table.add(List.of(name), cells);
        });
        return table;
    }

    private static Table spectra(JsonNode json) {
        Table table = new Table("part,lag_s,variance,error,mean_square,radiometric,model,corrected");
        parts(json).forEach((name, part) -> {
            List<JsonNode> columns = fields(part.path("spectrum"), "lag_s", "variance", "error", "mean_square");
            columns.addAll(fields(part.path("fit"), "radiometric", "model", "corrected"));
            table.addColumns(List.of(name), columns);
        });
        return table;
    }

    private static Table averages(JsonNode json) {
        Table table = new Table("part,lag_s,grand,channel,baseline,worst_channel");
        parts(json).forEach((name, part) -> {
            if (part.has("averages")) {
                List<JsonNode> columns = fields(part.path("spectrum"), "lag_s");
                columns.addAll(fields(part.path("averages"), "grand", "channel", "baseline", "worst_channel"));
                table.addColumns(List.of(name), columns);
            }
        });
        return table;
    }

    private static Table binning(JsonNode json) {
        String[] names = {
            "bin", "allan_time_s", "allan_time_is", "alpha", "fluctuation_bandwidth_hz", "eq22_s", "fitted_s"
        };
        Table table = new Table("part," + String.join(",", names));
        for (String kind : KINDS) {
            json.path("binning")
                    .path(kind)
                    .path("levels")
                    .forEach(level -> table.add(List.of(kind), fields(level, names)));
        }
        return table;
    }

    private static Table binnedSpectra(JsonNode json) {
        Table table = new Table("part,bin,lag_s,mean_square");
        for (String kind : KINDS) {
            JsonNode binned = json.path("binning").path(kind);
            for (JsonNode level : binned.path("levels")) {
                table.addColumns(
                        List.of(kind, cell(level.path("bin"))),
                        List.of(binned.path("lag_s"), level.path("mean_square")));
            }
        }
        return table;
    }

    private static Table autocorrelation(JsonNode json) {
        Table table = new Table("shift,autocorrelation");
        JsonNode values = json.at("/binning/autocorrelation");
        for (int shift = 0; shift < values.size(); shift++) {
            table.add(List.of(Integer.toString(shift)), List.of(values.path(shift)));
        }
        return table;
    }

    /** The map of the Allan variance, a row for each cell. */
    private static Table channels(JsonNode json) {
        Table table = new Table("part,lag_s,first_channel,end_channel,worst_channel,largest_variance,normalised_drift");
        for (String kind : KINDS) {
            JsonNode maps = json.path("pictures").path(kind);
            JsonNode map = maps.path("variance_map");
            for (int lag = 0; lag < map.path("lag_s").size(); lag++) {
                List<JsonNode> columns = fields(json.at("/pictures/columns"), "first_channel", "end_channel");
                columns.addAll(List.of(
                        map.path("worst_channel"), map.path("values").path(lag), maps.at("/drift_map/values/" + lag)));
                table.addColumns(List.of(kind, cell(map.path("lag_s").path(lag))), columns);
            }
        }
        return table;
    }

    private static Table columns(JsonNode group, String... names) {
        Table table = new Table(String.join(",", names));
        table.addColumns(List.of(), fields(group, names));
        return table;
    }

    private static List<JsonNode> fields(JsonNode group, String... names) {
        return new ArrayList<>(Stream.of(names).map(group::path).toList());
    }

    /** Only numbers and our own lower-case words pass, so that no text of a saved file can become a formula. */
    private static String cell(JsonNode value) {
        return value.isNumber() || (value.isTextual() && value.asText().matches("[a-z_]+")) ? value.asText() : "";
    }

    private static final class Table {
        final List<List<String>> rows = new ArrayList<>();

        Table(String header) {
            rows.add(List.of(header.split(",", -1)));
        }

        void add(List<String> keys, List<JsonNode> cells) {
            rows.add(Stream.concat(keys.stream(), cells.stream().map(AnalysisTables::cell))
                    .toList());
        }

        /** A row for each value of the first column. */
        void addColumns(List<String> keys, List<JsonNode> columns) {
            for (int row = 0; row < columns.get(0).size(); row++) {
                int index = row;
                add(keys, columns.stream().map(column -> column.path(index)).toList());
            }
        }
    }
}
