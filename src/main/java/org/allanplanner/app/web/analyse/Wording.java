package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.html.Paragraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.app.web.widgets.FieldNames;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.units.Quantity;

/** Sets the engine's sentences for the screen, and says what an analysis rests on. */
final class Wording {
    private static final Pattern ALLAN_TIME = Pattern.compile("(?<=t_A′ = |at least |at most )[\\d.e+-]+ \\p{L}+");

    private static final Map<String, String> OPTION_LABELS = Map.of(
            "dump_range",
            "Dump range",
            "fit_lags",
            "Fitted lags",
            "zero_level",
            "Zero level",
            "switch_pattern",
            "Switching pattern",
            "fluctuation_bandwidth_hz",
            "Known bandwidth",
            "binning_efficiency",
            "Binning efficiency");

    private Wording() {}

    /** A paragraph of the verdict, with the Allan time in bold. */
    static Paragraph verdict(String text) {
        return new Paragraph(
                Symbols.of(ALLAN_TIME.matcher(text).replaceFirst("**$0**").replace(" = ", "\u00a0=\u00a0")));
    }

    /** A warning, with the options that it names as the form labels them. */
    static String advice(String message) {
        return FieldNames.labelled(
                message,
                name -> Optional.ofNullable(OPTION_LABELS.get(name))
                        .or(() -> Stream.of(ReadOption.values())
                                .filter(option -> option.field().equals(name))
                                .map(ReadOption::label)
                                .findFirst()));
    }

    /** What was analysed, and what was left out. */
    static String basis(JsonNode analysis) {
        JsonNode run = analysis.path("run");
        List<String> omitted = new ArrayList<>();
        addCount(omitted, run.path("flagged_dumps"), "flagged dump");
        addCount(omitted, run.path("flagged_channels"), "flagged channel");
        addCount(omitted, run.path("masked_channels"), "masked channel");
        addCount(omitted, run.path("missing_values"), "missing value");
        addCount(omitted, run.path("pauses"), "pause");
        int bin = analysis.at("/options/bin").asInt(1);
        boolean switched = run.has("cycle_time_s");
        return "From " + count(run.path("analysed_dumps").asLong(), switched ? "cycle" : "dump") + " of "
                + count(run.path("analysed_channels").asLong(), "channel")
                + (bin > 1 ? " in bins of " + bin : "") + ", one every "
                + Quantity.TIME
                        .format(run.path(switched ? "cycle_time_s" : "dump_time_s")
                                .asDouble())
                        .replace(' ', '\u00a0')
                + "."
                + mention(analysis, "dump_range", "Only dumps") + mention(analysis, "channel_range", "Only channels")
                + mention(analysis, "fit_lags", "Fitted on lags") + mention(analysis, "average", "Average:")
                + (omitted.isEmpty() ? "" : " Left out: " + String.join(", ", omitted) + ".");
    }

    /** A count with its noun, and with thin spaces in a long number. */
    static String count(long number, String noun) {
        String digits = String.format(Locale.ROOT, "%,d", number).replace(",", number < 10_000 ? "" : "\u202f");
        return digits + " " + noun + (number == 1 ? "" : "s");
    }

    private static String mention(JsonNode analysis, String option, String words) {
        JsonNode value = analysis.path("options").path(option);
        return value.isTextual() ? " " + words + " " + value.asText().replace('_', ' ') + "." : "";
    }

    private static void addCount(List<String> counts, JsonNode number, String noun) {
        if (number.asLong() > 0) {
            counts.add(count(number.asLong(), noun));
        }
    }
}
