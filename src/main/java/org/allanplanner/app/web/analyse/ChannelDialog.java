package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.plot.SpectrumPlots;
import org.allanplanner.app.web.analyse.pictures.Figures;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;

/** One channel's own spectrum, and the way to mask it. */
final class ChannelDialog extends Dialog {
    private final Div content = Layouts.box("stack");

    private ChannelDialog(String runName, int channel) {
        setHeaderTitle("Channel " + channel);
        addClassName("channel-dialog");
        setWidth("min(760px, 100vw)");
        FileStem.label(content, FileStem.of(runName) + ".channel-" + channel);
        add(content);
        getFooter().add(new Button("Back", click -> close()));
    }

    static ChannelDialog of(
            String runName,
            Analysis analysis,
            Analysis ofChannel,
            int channel,
            Normalisation wanted,
            Consumer<Remedy> onMask) {
        ChannelDialog dialog = new ChannelDialog(runName, channel);
        Normalisation kind = ofChannel.hasSpectroscopic() ? wanted : Normalisation.TOTAL_POWER;
        dialog.content.add(
                new LineChart(SpectrumPlots.channel(analysis, ofChannel, channel, kind)),
                Figures.table("Stability of the channel", Map.of(kind.label(), kind.of(ofChannel))));
        columnOf(analysis, channel)
                .filter(column -> column.endChannel() - column.firstChannel() > 1)
                .ifPresent(column -> dialog.addMask(
                        "Mask " + column.firstChannel() + "–" + (column.endChannel() - 1),
                        column.firstChannel() + ":" + column.endChannel(),
                        onMask));
        dialog.addMask("Mask channel " + channel, String.valueOf(channel), onMask)
                .addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return dialog;
    }

    /** Without the run, there is only what the map holds. */
    static ChannelDialog ofSaved(String runName, Analysis analysis, int channel, Normalisation kind) {
        ChannelDialog dialog = new ChannelDialog(runName, channel);
        analysis.pictures()
                .flatMap(kind::of)
                .flatMap(maps -> columnOf(analysis, channel)
                        .map(column -> SpectrumPlots.column(analysis, maps.variance(), column, kind)))
                .ifPresent(plot -> dialog.content.add(new LineChart(plot)));
        dialog.content.add(Notice.info("Error bars and masking need the run itself. Drop it on this screen."));
        return dialog;
    }

    private static Optional<Pictures.Column> columnOf(Analysis analysis, int channel) {
        return analysis.pictures().stream()
                .flatMap(pictures -> pictures.columns().stream())
                .filter(column -> column.firstChannel() <= channel && channel < column.endChannel())
                .findFirst();
    }

    private Button addMask(String label, String channels, Consumer<Remedy> onMask) {
        Button button = new Button(label, click -> {
            close();
            onMask.accept(new Remedy(AnalysisField.MASK.path(), channels));
        });
        getFooter().add(button);
        return button;
    }
}
