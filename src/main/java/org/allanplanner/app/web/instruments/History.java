package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.StabilityKind;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.TextTable;

/** A profile's revisions as a table, and its Allan times and drift indices over time. */
final class History extends Div {
    private static final String CAPTION = "One point a revision, with its 68 % interval where that is known.";

    History(List<Revision> revisions, Function<Revision, String> analysisOf) {
        addClassNames("card", "stack", "history");
        add(new H2("History"));
        if (revisions.size() > 1) {
            Plot times = Plot.of("Allan time over time", PlotAxis.time("Published (UTC)"), PlotAxis.log("t_{A}′", "s"));
            Plot indices = Plot.of(
                    "Drift index over time",
                    PlotAxis.time("Published (UTC)"),
                    PlotAxis.linear("α", "").from(0).to(3));
            add(Layouts.box(
                    "columns",
                    new LineChart(draw(times, revisions, "allan_time_s", "allan_time_is")),
                    new LineChart(draw(indices, revisions, "alpha", "alpha_is"))));
        }
        TextTable table = new TextTable("Revisions", List.of("Revision", "Date", "Author", "Reason", "Analysis"));
        for (int index = revisions.size() - 1; index >= 0; index--) {
            Revision revision = revisions.get(index);
            table.row(
                    new Anchor(InstrumentsView.link(revision.reference()), "Revision " + revision.number()),
                    day(revision),
                    revision.author(),
                    (revision.profile().retired() ? "Retired: " : "") + revision.reason(),
                    revision.hasAnalysis()
                            ? Layouts.box(
                                    "row",
                                    new Anchor(analysisLink(revision), "Pictures"),
                                    new Download(
                                            "JSON",
                                            revision.id() + "-" + revision.number() + "-analysis.json",
                                            "application/json",
                                            () -> analysisOf.apply(revision)))
                            : "–");
        }
        add(table);
    }

    /** The Analyse screen, showing the analysis behind a revision that has one. */
    static String analysisLink(Revision revision) {
        return "analyse?revision=" + revision.reference();
    }

    static String day(Revision revision) {
        return LocalDate.ofInstant(revision.date(), ZoneOffset.UTC).toString();
    }

    /** Limits and assumed values are drawn apart from the line, so that they do not pass for measurements. */
    private static Plot draw(Plot plot, List<Revision> revisions, String field, String statusField) {
        for (StabilityKind kind : StabilityKind.values()) {
            for (String status : List.of("measured", "lower_limit", "upper_limit", "assumed")) {
                List<Revision> held = revisions.stream()
                        .filter(revision -> status.equals(status(revision, kind, field, statusField)))
                        .toList();
                if (!held.isEmpty()) {
                    plot.add(series(held, kind, field, status)
                            .colour(List.of(StabilityKind.values()).indexOf(kind)));
                }
            }
        }
        return plot.caption(CAPTION);
    }

    private static String status(Revision revision, StabilityKind kind, String field, String statusField) {
        String status = revision.profile().at(kind.field() + "." + statusField).asText();
        String basis = revision.profile()
                .at("sources")
                .path(kind.field() + "." + field)
                .path("basis")
                .asText();
        return status.equals("measured") ? basis : status;
    }

    private static PlotSeries series(List<Revision> held, StabilityKind kind, String field, String status) {
        double[] times = held.stream()
                .mapToDouble(revision -> (double) revision.date().toEpochMilli())
                .toArray();
        double[] values = numbers(held, kind.field() + "." + field);
        if (!status.equals("measured")) {
            return PlotSeries.joined(kind.label() + ", " + status.replace('_', ' '), times, values)
                    .dashed();
        }
        String interval = kind.field() + ".intervals." + field;
        return PlotSeries.joined(kind.label(), times, values)
                .withInterval(numbers(held, interval + ".0"), numbers(held, interval + ".1"));
    }

    private static double[] numbers(List<Revision> revisions, String path) {
        return revisions.stream()
                .mapToDouble(revision -> revision.profile().at(path).asDouble(Double.NaN))
                .toArray();
    }
}
