package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.TreeMap;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.units.Quantity;

/** The downloads of an analysis, and the record of what it was made from. */
final class SavePanel extends Div {
    private static final int LONGEST_STEM = 80;

    SavePanel(String name, JsonNode analysis) {
        addClassName("stack");
        String stem = name.replaceFirst("(\\.analysis)?\\.\\w+(\\.gz)?$", "");
        String prefix = stem.substring(0, Math.min(LONGEST_STEM, stem.length())) + ".";
        Div tables = Layouts.box("row");
        for (String table : AnalysisTables.names(Analysis.fromJson(analysis))) {
            tables.add(new Download(
                    table.replace('_', ' '),
                    prefix + table + ".csv",
                    "text/csv",
                    () -> AnalysisTables.csv(Analysis.fromJson(analysis), table)));
        }
        Paragraph about = new Paragraph("It holds every picture, and opens here again without the run.");
        about.addClassName("muted");
        Download whole =
                new Download("Save as JSON", prefix + "analysis.json", "application/json", () -> Json.write(analysis));
        add(new H3("The whole analysis"), Layouts.box("row", whole, about));
        add(new H3("Tables as CSV"), tables, new H3("For the record"), record(analysis));
    }

    private static TextTable record(JsonNode analysis) {
        TextTable table = new TextTable("For the record", List.of());
        table.addClassName("facts");
        for (Normalisation kind : Normalisation.in(analysis)) {
            JsonNode fit = kind.of(analysis).path("fit");
            addTime(table, kind.label() + ": error of the Allan time by Eq. 18", fit.path("allan_time_error_s"));
            addTime(table, kind.label() + ": Allan minimum time (Eq. 17)", fit.path("allan_minimum_time_s"));
        }
        addText(table, "File", analysis.at("/file/name"));
        addText(table, "SHA-256", analysis.at("/file/sha256"));
        addText(table, "Format", analysis.at("/run/format"));
        addText(table, "Flagged channels", analysis.at("/run/flagged_channel_ranges"));
        analysis.at("/file/options").forEachEntry((option, value) -> addText(table, option, value));
        analysis.at("/file/guessed").forEachEntry((option, value) -> addText(table, option + " (guessed)", value));
        new TreeMap<>(OptionsPanel.textsOf(analysis)).forEach(table::row);
        addText(table, "Program version", analysis.path("version"));
        return table;
    }

    private static void addTime(TextTable table, String label, JsonNode seconds) {
        if (seconds.isNumber()) {
            table.row(label, Quantity.TIME.format(seconds.doubleValue()));
        }
    }

    private static void addText(TextTable table, String label, JsonNode value) {
        String text = value.isContainerNode() ? value.toString() : value.asText("");
        if (!text.isEmpty()) {
            table.row(label, text);
        }
    }
}
