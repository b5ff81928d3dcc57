package org.allanplanner.app.web.analyse.pictures;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.allanplanner.app.plot.AnalysisPlots;
import org.allanplanner.app.plot.MapPlot;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.SpectrumPlots;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.engine.analysis.Analysis;

/** Sorts the pictures of an analysis into pages, and leaves out those for which it has no data. */
public final class Gallery {
    private final AnalysisPlots plots;
    private final RangeOffers offers;
    private final BiConsumer<Integer, Normalisation> onPick;

    /** The listener hears of a channel that is picked in a map, and of that map's normalisation. */
    public Gallery(AnalysisPlots plots, RangeOffers offers, BiConsumer<Integer, Normalisation> onPick) {
        this.plots = plots;
        this.offers = offers;
        this.onPick = onPick;
    }

    /** The pages by title. Each is built only when it is asked for. */
    public Map<String, Supplier<Component>> pages() {
        Map<String, Supplier<Component>> pages = new LinkedHashMap<>();
        if (plots.analysis().pictures().isPresent()) {
            pages.put("Time series", () -> page(plots.waterfalls(), plots.timeSeries()));
        }
        if (!plots.channels().isEmpty()) {
            pages.put("Channels", this::channels);
        }
        if (!plots.schemes().isEmpty()) {
            pages.put("Schemes", () -> page(List.of(), plots.schemes()));
        }
        if (!plots.analysis().subbands().isEmpty()) {
            pages.put("Subbands", this::subbands);
        }
        if (plots.analysis().binning().isPresent()) {
            pages.put("Binning", () -> page(List.of(), plots.binning()));
        }
        if (!plots.differentialParts().isEmpty()) {
            pages.put(
                    "Differential",
                    () -> Layouts.box(
                            "stack",
                            page(List.of(), plots.differential()),
                            Figures.table("Differential stability", plots.differentialParts())));
        }
        return pages;
    }

    private Component channels() {
        Paragraph hint =
                new Paragraph("Click a map to see the least stable channel there and to mask it, or ask for one:");
        IntegerField number = new IntegerField();
        number.setAriaLabel("Channel number");
        number.setPlaceholder("Channel");
        number.setValueChangeMode(ValueChangeMode.EAGER);
        Runnable pick = () -> number.getOptionalValue().ifPresent(channel -> onPick.accept(channel, plots.kind()));
        number.addKeyPressListener(Key.ENTER, press -> pick.run());
        return Layouts.box(
                "stack",
                Layouts.box("row channel-request", hint, number, new Button("Show", click -> pick.run())),
                page(plots.channelMaps(), plots.channels()));
    }

    private Component subbands() {
        Map<String, Analysis.Part> parts = new LinkedHashMap<>();
        plots.analysis()
                .subbands()
                .forEach(each -> plots.kind().of(each).ifPresent(part -> parts.put(SpectrumPlots.nameOf(each), part)));
        if (plots.kind() == Normalisation.SPECTROSCOPIC) {
            plots.analysis().fullBand().ifPresent(band -> parts.put("Full band, with platforming", band));
        }
        return Layouts.box(
                "stack", page(List.of(), plots.subbands()), Figures.table("Stability of each subband", parts));
    }

    private Div page(List<MapPlot> maps, List<Plot> curves) {
        Div page = Layouts.box("gallery");
        maps.forEach(map -> page.add(offers.show(map, channel -> onPick.accept(channel, map.kind()))));
        curves.forEach(plot -> page.add(offers.show(new LineChart(), plot)));
        return page;
    }
}
