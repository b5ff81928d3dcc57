package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.simulation.Simulation;

/** The options of the analysis. */
final class OptionsPanel extends Div {
    private final OptionForm form;
    private Predicate<AnalysisField> offered = AnalysisField::onForm;

    OptionsPanel(Runnable onEnter) {
        form = new OptionForm(() -> {}, onEnter);
        addClassName("stack");
        fill(Map.of());
    }

    /** What an instrument team would know about a simulated receiver. */
    static Map<String, String> textsOf(Simulation simulation) {
        String pattern = simulation.switchPattern();
        return Map.of(
                AnalysisField.SUBBANDS.path(),
                simulation.subbandEdges().stream().map(String::valueOf).collect(Collectors.joining(",")),
                AnalysisField.SWITCH_PATTERN.path(),
                pattern,
                AnalysisField.SWITCH_PHASE_DUMPS.path(),
                pattern.isEmpty() ? "" : String.valueOf(simulation.switchPhaseDumps()));
    }

    Map<String, String> texts() {
        return form.texts();
    }

    /** Shows each problem at its field, and gives back those that have none here. */
    List<Problem> show(List<Problem> problems) {
        return form.show(problems);
    }

    void offerOnly(Predicate<AnalysisField> wanted) {
        offered = wanted.and(AnalysisField::onForm);
        fill(texts());
    }

    void focus(AnalysisField field) {
        form.focus(field.path());
    }

    /** Sets an option and keeps whatever else was typed. If that is faulty, analysing with it will say so. */
    void apply(Remedy remedy) {
        try {
            fill(AnalysisOptions.of(texts()).withRemedy(remedy).texts());
        } catch (InvalidInputException faulty) {
            Map<String, String> texts = new HashMap<>(texts());
            texts.put(remedy.option(), remedy.value());
            fill(texts);
        }
    }

    void fill(Map<String, String> texts) {
        form.reset(texts);
        removeAll();
        Stream.of(AnalysisField.values())
                .filter(offered)
                .collect(Collectors.groupingBy(
                        AnalysisField::section,
                        LinkedHashMap::new,
                        Collectors.mapping(this::control, Collectors.toList())))
                .forEach((title, fields) -> add(
                        new Div(new H3(title), Layouts.box("fields option-fields", fields.toArray(Component[]::new)))));
    }

    private Component control(AnalysisField field) {
        List<String> choices =
                field.type().choices().stream().map(choice -> choice.value()).toList();
        String help = Vocabulary.RUN_LABELS.translate(field.help()).replaceAll(" \\(Eqs?\\. [^)]*\\)", "");
        if (choices.isEmpty()) {
            QuantityField text = form.text(new OptionForm.Field(field.path(), field.label(), help, ""));
            text.setPlaceholder(field.usual());
            return text;
        }
        ComboBox<String> list =
                form.choice(new OptionForm.Field(field.path(), field.label(), help, field.usual()), choices);
        list.setPlaceholder(field == AnalysisField.USE ? "automatic" : "");
        list.setItemLabelGenerator(value -> value.replace('_', ' '));
        return list;
    }
}
