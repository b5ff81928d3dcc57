package org.allanplanner.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;
import org.apache.commons.text.WordUtils;

/** An analysis as plain text for a terminal: the run, the verdict, the fitted values and the spectra. */
public final class AnalysisReport {
    private static final int WIDTH = 100;
    private static final int LONGEST_GUESS = 60;
    private static final String UNKNOWN = "–";

    private AnalysisReport() {}

    public static String text(Analysis analysis) {
        JsonNode json = analysis.toJson();
        List<String> blocks = new ArrayList<>(List.of(wrap(heading(json) + guesses(json.at("/file/guessed")))));
        Verdict.of(analysis).forEach(paragraph -> blocks.add(wrap(paragraph)));
        blocks.add(stabilities(json));
        blocks.add(spectra(json));
        if (json.at("/binning/total_power/levels").size() > 1) {
            blocks.add(binning(json.path("binning")));
        }
        return String.join("\n\n", blocks) + "\n";
    }

    /** Breaks a paragraph into lines. Control characters, which a file's names could bring, are made harmless. */
    public static String wrap(String paragraph) {
        return WordUtils.wrap(paragraph.replaceAll("\\p{Cc}", "?"), WIDTH, "\n", false);
    }

    private static String heading(JsonNode json) {
        JsonNode run = json.path("run");
        String name = json.at("/file/name").asText("Run");
        String heading =
                (name.isEmpty() ? "Run" : name) + " (" + run.path("format").asText() + "): "
                        + shape(run.path("dumps"), run.path("channels")) + ", one dump every "
                        + format(Quantity.TIME, run.path("dump_time_s")) + ".";
        if (json.has("channel")) {
            return heading + " Channel " + json.path("channel").asInt() + " alone.";
        }
        boolean all = run.path("analysed_dumps").asInt() == run.path("dumps").asInt()
                && run.path("analysed_channels").asInt() == run.path("channels").asInt();
        if (all || !run.has("analysed_dumps")) {
            return heading;
        }
        String analysed = shape(run.path("analysed_dumps"), run.path("analysed_channels"));
        analysed = run.has("cycle_time_s") ? analysed.replace("dump", "cycle") : analysed;
        return heading + " Analysed: "
                + (json.at("/options/bin").asInt() > 1 ? analysed.replace("channel", "bin") : analysed) + ".";
    }

    private static String guesses(JsonNode guessed) {
        List<String> flags = guessed.propertyStream()
                .map(guess -> "--" + guess.getKey().replace('_', '-') + " "
                        + shorten(guess.getValue().asText()))
                .toList();
        return flags.isEmpty() ? "" : " Guessed: " + String.join(", ", flags) + ".";
    }

    private static String shorten(String text) {
        return text.length() <= LONGEST_GUESS
                ? text
                : text.substring(0, LONGEST_GUESS / 2) + "…" + text.substring(text.length() - LONGEST_GUESS / 2);
    }

    private static String shape(JsonNode dumps, JsonNode channels) {
        return dumps.asInt() + " dumps × " + channels.asInt() + (channels.asInt() == 1 ? " channel" : " channels");
    }

    private static String stabilities(JsonNode json) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "t_A′", "68 %", "α", "68 %", "B_Fl", "minimum at"));
        AnalysisTables.parts(json).forEach((name, part) -> {
            JsonNode stability = part.path("stability");
            boolean assumed = stability.path("alpha_is").asText().equals("assumed");
            rows.add(List.of(
                    title(name),
                    stability.isObject() ? Verdict.allanTime(Stability.fromJson(stability)) : UNKNOWN,
                    interval(Quantity.TIME, stability.at("/intervals/allan_time_s")),
                    format(Quantity.NUMBER, stability.path("alpha")),
                    assumed ? "assumed" : interval(Quantity.NUMBER, stability.at("/intervals/alpha")),
                    format(Quantity.FREQUENCY, stability.path("fluctuation_bandwidth_hz")),
                    format(Quantity.TIME, part.at("/fit/allan_minimum_time_s"))));
        });
        return align(rows);
    }

    private static String spectra(JsonNode json) {
        List<String> kinds =
                json.hasNonNull("spectroscopic") ? List.of("total_power", "spectroscopic") : List.of("total_power");
        List<String> header = new ArrayList<>(List.of("Lag"));
        kinds.forEach(kind -> header.addAll(List.of(title(kind), "± error", "fit")));
        List<List<String>> rows = new ArrayList<>(List.of(header));
        JsonNode lags = json.at("/total_power/spectrum/lag_s");
        for (int lag = 0; lag < lags.size(); lag++) {
            List<String> row = new ArrayList<>(List.of(format(Quantity.TIME, lags.path(lag))));
            for (String kind : kinds) {
                JsonNode part = json.path(kind);
                row.add(scientific(part.at("/spectrum/variance/" + lag), "%.3e"));
                row.add(scientific(part.at("/spectrum/error/" + lag), "%.1e"));
                row.add(scientific(part.at("/fit/model/" + lag), "%.3e"));
            }
            rows.add(row);
        }
        return "Allan variance, relative to the squared level\n" + align(rows);
    }

    private static String binning(JsonNode binning) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Channels", "B_Fl", "t_A′ total power", "t_A′ spectroscopic"));
        for (int level = 0; level < binning.at("/total_power/levels").size(); level++) {
            JsonNode totalPower = binning.at("/total_power/levels/" + level);
            JsonNode spectroscopic = binning.at("/spectroscopic/levels/" + level);
            rows.add(List.of(
                    Integer.toString(totalPower.path("bin").asInt()),
                    format(Quantity.FREQUENCY, spectroscopic.path("fluctuation_bandwidth_hz")),
                    binnedTime(totalPower),
                    binnedTime(spectroscopic)));
        }
        rows.add(List.of(
                "Exponent",
                "",
                exponent(binning.at("/total_power/exponent")),
                exponent(binning.at("/spectroscopic/exponent"))));
        return "Binning\n" + align(rows);
    }

    private static String binnedTime(JsonNode level) {
        String sign = switch (level.path("allan_time_is").asText()) {
            case "lower_limit" -> "≥ ";
            case "upper_limit" -> "≤ ";
            default -> "";
        };
        return sign + format(Quantity.TIME, level.path("allan_time_s"));
    }

    private static String exponent(JsonNode value) {
        return value.isNumber() ? String.format(Locale.ROOT, "%.2f", value.asDouble()) : UNKNOWN;
    }

    private static String title(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
    }

    private static String interval(Quantity kind, JsonNode range) {
        return range.isArray() ? format(kind, range.path(0)) + " to " + format(kind, range.path(1)) : UNKNOWN;
    }

    private static String format(Quantity kind, JsonNode value) {
        return value.isNumber() ? kind.format(value.asDouble()) : UNKNOWN;
    }

    private static String scientific(JsonNode value, String pattern) {
        return value.isNumber() ? String.format(Locale.ROOT, pattern, value.asDouble()) : UNKNOWN;
    }

    /** The first column to the left, and the others to the right. */
    private static String align(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0))
                    .append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                line.append(" ".repeat(2 + widths[column] - row.get(column).length()))
                        .append(row.get(column));
            }
            lines.add(line.toString());
        }
        return String.join("\n", lines);
    }
}
