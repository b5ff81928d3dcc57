package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.web.analyse.OptionForm.Field;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.simulation.Simulation;

/** The options of the analysis. */
final class OptionsPanel extends Div {
    private final OptionForm form;

    OptionsPanel(Runnable onEnter) {
        form = new OptionForm(() -> {}, onEnter);
        addClassName("stack");
        fill(Map.of());
    }

    /** What an instrument team would know about a simulated receiver. */
    static Map<String, String> textsOf(Simulation simulation) {
        String pattern = simulation.switchPattern();
        return Map.of(
                "subbands",
                simulation.subbandEdges().stream().map(String::valueOf).collect(Collectors.joining(",")),
                "switch_pattern",
                pattern,
                "switch_phase_dumps",
                pattern.isEmpty() ? "" : String.valueOf(simulation.switchPhaseDumps()));
    }

    /** The options that an analysis was made with, as they would be typed. */
    static Map<String, String> textsOf(JsonNode analysis) {
        Map<String, String> texts = new HashMap<>();
        analysis.path("options")
                .forEachEntry((name, value) -> texts.put(
                        name,
                        value.isArray()
                                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                                : value.asText()));
        return texts;
    }

    Map<String, String> texts() {
        return form.texts();
    }

    /** Shows each problem at its field, and gives back those that have none here. */
    List<Problem> show(List<Problem> problems) {
        return form.show(problems);
    }

    /** Sets an option, and keeps whatever else was typed. A mask adds to the mask before. */
    void apply(Remedy remedy) {
        Map<String, String> texts = new HashMap<>(texts());
        texts.merge(
                remedy.option(),
                remedy.value(),
                (before, added) -> remedy.option().equals(Remedy.MASK) ? before + "," + added : added);
        fill(texts);
    }

    void fill(Map<String, String> texts) {
        form.reset(texts);
        removeAll();
        group(
                "Part of the run",
                text("dump_range", "Dump range", "Like 1000:36000. Counted from 0, and the end is left out."),
                text("channel_range", "Channel range", "Like 100:1900, to leave out the band's edges."),
                text("mask", "Masked channels", "Channels and ranges to leave out, like 3,10:20."),
                text("subbands", "Subband edges", "The first channel of each further subband, like 860,2708."),
                text("bin", "Binning", "How many neighbouring channels to average first."));
        group(
                "The measurement",
                form.choice(
                        new Field("measured_on", "Measured on", "A load leaves out the atmosphere's drift.", ""),
                        List.of("load", "sky")),
                text("zero_level", "Zero level", "The output with no signal: one number, or one for each channel."),
                text("switch_pattern", "Switching pattern", "For a switched run, one cycle like RSSR; X skips."),
                text("switch_phase_dumps", "Dumps per phase", "How many dumps each letter of the pattern lasts."));
        group(
                "Spectrum",
                choice(
                        "scheme",
                        "Scheme",
                        "Full convolution, the same by FFT, or in steps of the lag.",
                        AnalysisOptions.Scheme.values()),
                text("start_frame", "Start frame", "The dump at which the sampled scheme starts."),
                choice(
                        "average",
                        "Average",
                        "How the channels become one spectrum (Eqs. 11–13).",
                        AnalysisOptions.Average.values()),
                text("lags", "Lags", "In dumps, like 1,2,8. By default up to a third of the run."));
        group(
                "Fit",
                text("fit_lags", "Fitted lags", "The shortest and the longest, in dumps, like 4:500."),
                text("assumed_alpha", "Assumed drift index", "Taken where the run measures none. By default 2."),
                text(
                        "fluctuation_bandwidth_hz",
                        "Known bandwidth",
                        "Like 2.1 MHz, for a run in which drift hides the radiometric noise."));
    }

    private void group(String title, Component... fields) {
        add(new Div(new H3(title), Layouts.box("fields option-fields", fields)));
    }

    private Component text(String name, String label, String help) {
        return form.text(new Field(name, label, help, ""));
    }

    /** The first constant is the default. */
    private Component choice(String name, String label, String help, Enum<?>[] constants) {
        List<String> choices = Stream.of(constants).map(Fields::spelling).toList();
        return form.choice(new Field(name, label, help, choices.get(0)), choices);
    }
}
