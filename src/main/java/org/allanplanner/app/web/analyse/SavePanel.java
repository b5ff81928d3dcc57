package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.report.AnalysisHtml;
import org.allanplanner.app.report.AnalysisRecord;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.units.Quantity;

/** The downloads of an analysis, and the record of what it was made from. */
final class SavePanel extends Div {
    SavePanel(String name, Analysis analysis) {
        addClassName("stack");
        String prefix = FileStem.of(name) + ".";
        Div tables = Layouts.box("row");
        for (String table : AnalysisTables.names(analysis)) {
            tables.add(new Download(
                    table.replace('_', ' '),
                    prefix + table + ".csv",
                    "text/csv",
                    () -> AnalysisTables.csv(analysis, table)));
        }
        add(new H3("The whole analysis"));
        add(explained(
                new Download(
                        "Save the report", prefix + "report.html", "text/html", () -> AnalysisHtml.of(analysis, name)),
                "One HTML file to print or to send round, with the verdict, pictures, options and checksum."));
        add(explained(
                new Download(
                        "Save as JSON",
                        prefix + "analysis.json",
                        "application/json",
                        () -> Json.write(analysis.toJson())),
                "It holds every picture, and opens here again without the run."));
        add(new H3("Tables as CSV"), tables, new H3("For the record"), record(analysis));
    }

    private static Div explained(Download download, String text) {
        Paragraph about = new Paragraph(text);
        about.addClassName("muted");
        return Layouts.box("row", download, about);
    }

    private static TextTable record(Analysis analysis) {
        TextTable table = new TextTable("For the record", List.of());
        table.addClassName("facts");
        for (Normalisation kind : Normalisation.in(analysis)) {
            kind.of(analysis).fit().ifPresent(fit -> {
                fit.allanTimeError()
                        .ifPresent(time -> table.row(
                                kind.label() + ": the paper's error of the Allan time", Quantity.TIME.format(time)));
                fit.allanMinimumTime()
                        .ifPresent(
                                time -> table.row(kind.label() + ": Allan minimum time", Quantity.TIME.format(time)));
            });
        }
        AnalysisRecord.of(analysis).forEach(fact -> table.row(fact.getKey(), fact.getValue()));
        return table;
    }
}
