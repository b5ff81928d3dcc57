package org.allanplanner.app.web.chart;

import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.function.IntConsumer;
import org.allanplanner.app.plot.MapPlot;

/** Channels against time or lag, in colour. {@code frontend/src/heat-map.ts} draws it. */
@Tag("allan-heat-map")
@JsModule("context://charts.js")
public final class HeatMap extends ChartComponent {
    /** The listener hears the number of a channel that the user picks. */
    public HeatMap(MapPlot map, IntConsumer onPick) {
        getElement().setProperty("cells", map.toJson());
        getElement()
                .addEventListener(
                        "channel-picked",
                        event -> onPick.accept((int) event.getEventData().getNumber("event.detail")))
                .addEventData("event.detail");
    }
}
