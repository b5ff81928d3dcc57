package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import java.util.Map;
import java.util.function.Consumer;
import org.allanplanner.app.web.analyse.pictures.Column;
import org.allanplanner.app.web.analyse.pictures.Figures;
import org.allanplanner.app.web.analyse.pictures.Normalisation;
import org.allanplanner.app.web.analyse.pictures.SpectrumPlots;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;

/** One channel's own spectrum, and the way to mask it. */
final class ChannelDialog extends Dialog {
    private ChannelDialog(int channel) {
        setHeaderTitle("Channel " + channel);
        addClassName("channel-dialog");
        setWidth("min(760px, 100vw)");
        getFooter().add(new Button("Back", click -> close()));
    }

    static ChannelDialog of(
            JsonNode analysis, JsonNode ofChannel, int channel, Normalisation kind, Consumer<Remedy> onMask) {
        ChannelDialog dialog = new ChannelDialog(channel);
        dialog.add(Layouts.box(
                "stack",
                new LineChart(SpectrumPlots.channel(analysis, ofChannel, channel, kind)),
                Figures.table("Stability of the channel", Map.of(kind.label(), kind.of(ofChannel)))));
        Column.holding(analysis, channel)
                .filter(column -> column.end() - column.first() > 1)
                .ifPresent(column -> dialog.addMask(
                        "Mask " + column.first() + "–" + (column.end() - 1),
                        column.first() + ":" + column.end(),
                        onMask));
        dialog.addMask("Mask channel " + channel, String.valueOf(channel), onMask)
                .addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return dialog;
    }

    /** Without the run, there is only what the map holds. */
    static ChannelDialog ofSaved(JsonNode analysis, int channel, Normalisation kind) {
        ChannelDialog dialog = new ChannelDialog(channel);
        var content = Layouts.box("stack");
        Column.holding(analysis, channel)
                .ifPresent(column -> content.add(new LineChart(SpectrumPlots.column(analysis, column, kind))));
        content.add(Notice.info("Error bars and masking need the run itself. Drop it on this screen."));
        dialog.add(content);
        return dialog;
    }

    private Button addMask(String label, String channels, Consumer<Remedy> onMask) {
        Button button = new Button(label, click -> {
            close();
            onMask.accept(new Remedy(Remedy.MASK, channels));
        });
        getFooter().add(button);
        return button;
    }
}
