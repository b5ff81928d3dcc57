package org.allanplanner.app.web.chart;

import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import org.allanplanner.app.plot.Plot;

/** A chart with a title, a legend, tooltips, zoom, a table of its values, and buttons that save SVG, PNG and CSV. */
@Tag("allan-line-chart")
@JsModule("context://charts.js")
public final class LineChart extends ChartComponent {
    public LineChart() {}

    public LineChart(Plot plot) {
        show(plot);
    }

    public void show(Plot plot) {
        getElement().setProperty("plot", plot.toJson());
    }
}
