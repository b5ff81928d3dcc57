package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.dom.Element;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Words;

/** The first rows of a file with the chosen time and data marked, and the level of those data through the run. */
final class PreviewPanel extends Div {
    PreviewPanel(Preview preview) {
        addClassName("preview");
        if (!preview.rows().isEmpty()) {
            Paragraph caption = new Paragraph(caption(preview));
            caption.addClassName("chart-caption");
            add(new Div(new H3("The first rows"), caption, table(preview)));
        }
        double[] level =
                preview.level().stream().mapToDouble(Double::doubleValue).toArray();
        if (Arrays.stream(level).anyMatch(Double::isFinite)) {
            double[] dumps = IntStream.range(0, level.length)
                    .mapToDouble(point -> Math.floor(point * preview.dumpsPerPoint()))
                    .toArray();
            add(new LineChart(
                    Plot.of("Level of the chosen data", PlotAxis.linear("Dump", ""), PlotAxis.linear("As stored", ""))
                            .caption(
                                    "A receiver's output scatters and wanders about a level. A clock or a counter would only climb.")
                            .add(PlotSeries.line("", dumps, level).thin())));
        }
        setVisible(getComponentCount() > 0);
    }

    private static String caption(Preview preview) {
        boolean chosen = preview.columns().stream().anyMatch(column -> column.role() == Preview.Role.DATA);
        return (chosen
                        ? "The chosen columns come first. Check that they are the time and the receiver's output."
                        : "No column is chosen as the receiver's output yet.")
                + (preview.hiddenColumns() > 0
                        ? " " + Words.countIs(preview.hiddenColumns(), "further column") + " not shown."
                        : "");
    }

    private static Div table(Preview preview) {
        // In the file's order, the housekeeping could push the data out of sight.
        int[] order = Stream.of(Preview.Role.TIME, Preview.Role.DATA, Preview.Role.OTHER)
                .flatMapToInt(role -> IntStream.range(0, preview.columns().size())
                        .filter(at -> preview.columns().get(at).role() == role))
                .toArray();
        Element head = new Element("tr");
        for (int at : order) {
            Preview.Column column = preview.columns().get(at);
            Element role = new Element("div")
                    .setAttribute("class", "role")
                    .setText(
                            switch (column.role()) {
                                case TIME -> "Time";
                                case DATA -> "Data";
                                case OTHER -> "–";
                            });
            head.appendChild(cell("th", column)
                    .setAttribute("scope", "col")
                    .appendChild(role, Element.createText(column.name())));
        }
        Element body = new Element("tbody");
        for (List<String> cells : preview.rows()) {
            Element row = new Element("tr");
            for (int at : order) {
                row.appendChild(cell("td", preview.columns().get(at)).setText(cells.get(at)));
            }
            body.appendChild(row);
        }
        Div frame = Layouts.box("table");
        frame.getElement()
                .setAttribute("role", "group")
                .setAttribute("aria-label", "The first rows")
                .setAttribute("tabindex", "0")
                .appendChild(new Element("table").appendChild(new Element("thead").appendChild(head), body));
        return frame;
    }

    private static Element cell(String tag, Preview.Column column) {
        return new Element(tag).setAttribute("data-role", DocumentReader.spelling(column.role()));
    }
}
