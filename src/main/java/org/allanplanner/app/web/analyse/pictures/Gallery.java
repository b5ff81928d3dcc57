package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.widgets.Layouts;

/** Sorts the pictures of an analysis into pages, and leaves out those for which it has no data. */
public final class Gallery {
    private final JsonNode analysis;
    private final Normalisation kind;
    private final BiConsumer<Integer, Normalisation> onPick;

    /** The listener hears of a channel that is picked in a map, and of that map's normalisation. */
    public Gallery(JsonNode analysis, Normalisation kind, BiConsumer<Integer, Normalisation> onPick) {
        this.analysis = analysis;
        this.kind = kind;
        this.onPick = onPick;
    }

    /** The pages by title. Each is built only when it is asked for. */
    public Map<String, Supplier<Component>> pages() {
        Map<String, Supplier<Component>> pages = new LinkedHashMap<>();
        if (has("/pictures/band_mean")) {
            pages.put("Time series", this::timeSeries);
        }
        if (maps(kind).isObject()) {
            pages.put("Channels", this::channels);
        }
        if (has("/pictures/sampling") || kind.of(analysis).hasNonNull("averages")) {
            pages.put("Schemes", this::schemes);
        }
        if (!analysis.path("subbands").isEmpty()) {
            pages.put("Subbands", this::subbands);
        }
        if (has("/binning")) {
            pages.put("Binning", this::binning);
        }
        if (has("/differential") || has("/differential_total_power")) {
            pages.put("Differential", this::differential);
        }
        return pages;
    }

    private Component timeSeries() {
        Div page = page();
        for (Normalisation each : List.of(Normalisation.TOTAL_POWER, Normalisation.SPECTROSCOPIC)) {
            if (maps(each).hasNonNull("waterfall")) {
                page.add(HeatMap.waterfall(analysis, each).onPick(channel -> onPick.accept(channel, each)));
            }
        }
        add(page, SignalPlots.level(analysis));
        if (has("/pictures/power_spectrum")) {
            add(page, SignalPlots.powerSpectrum(analysis));
        }
        return page;
    }

    private Component channels() {
        Div page = page();
        page.add(HeatMap.variance(analysis, kind).onPick(channel -> onPick.accept(channel, kind)));
        if (maps(kind).hasNonNull("drift_map")) {
            page.add(HeatMap.drift(analysis, kind).onPick(channel -> onPick.accept(channel, kind)));
        }
        if (maps(kind).hasNonNull("difference")) {
            add(page, SignalPlots.difference(analysis, kind));
        }
        add(page, SignalPlots.bandpass(analysis));
        Paragraph hint =
                new Paragraph("Click a map to see the least stable channel there and to mask it, or ask for one:");
        IntegerField number = new IntegerField();
        number.setAriaLabel("Channel number");
        number.setPlaceholder("Channel");
        number.setValueChangeMode(ValueChangeMode.EAGER);
        Runnable pick = () -> number.getOptionalValue().ifPresent(channel -> onPick.accept(channel, kind));
        number.addKeyPressListener(Key.ENTER, press -> pick.run());
        return Layouts.box(
                "stack",
                Layouts.box("row channel-request", hint, number, new Button("Show", click -> pick.run())),
                page);
    }

    private Component schemes() {
        Div page = page();
        if (kind.of(analysis).hasNonNull("averages")) {
            add(page, SpectrumPlots.averages(analysis, kind));
        }
        if (has("/pictures/sampling")) {
            add(page, SpectrumPlots.sampling(analysis));
        }
        return page;
    }

    private Component subbands() {
        Map<String, JsonNode> parts = new LinkedHashMap<>();
        analysis.path("subbands")
                .forEach(each -> parts.put("Channels " + SpectrumPlots.channelsOf(each), kind.of(each)));
        Div page = page();
        add(page, SpectrumPlots.subbands(analysis, kind));
        if (has("/full_band")) {
            add(page, SpectrumPlots.platforming(analysis));
            if (kind == Normalisation.SPECTROSCOPIC) {
                parts.put("Full band, with platforming", analysis.path("full_band"));
            }
        }
        return Layouts.box("stack", page, Figures.table("Stability of each subband", parts));
    }

    private Component binning() {
        Div page = page();
        if (kind.of(analysis.path("binning")).isObject()) {
            add(page, BinningPlots.spectra(analysis, kind));
            add(page, BinningPlots.allanTime(analysis, kind));
        }
        if (has("/binning/bandwidth")) {
            add(page, BinningPlots.bandwidth(analysis));
        }
        if (has("/binning/autocorrelation")) {
            add(page, BinningPlots.autocorrelation(analysis));
        }
        return page;
    }

    /** With one channel, both fields hold the total-power result. */
    private Component differential() {
        Map<String, JsonNode> parts = new LinkedHashMap<>();
        if (has("/differential") && has("/spectroscopic")) {
            parts.put("Differential, spectroscopic", analysis.path("differential"));
        }
        if (has("/differential_total_power")) {
            parts.put("Differential, total power", analysis.path("differential_total_power"));
        }
        Div page = page();
        parts.forEach((title, part) -> add(page, SpectrumPlots.fitted(title, part)));
        return Layouts.box("stack", page, Figures.table("Differential stability", parts));
    }

    private JsonNode maps(Normalisation of) {
        return of.of(analysis.path("pictures"));
    }

    private boolean has(String pointer) {
        return !analysis.at(pointer).isEmpty();
    }

    private static Div page() {
        return Layouts.box("gallery");
    }

    private static void add(Div page, Plot plot) {
        page.add(new LineChart(plot));
    }
}
