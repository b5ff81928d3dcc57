package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.internal.OptionTexts;

/** Fields for options, and what the user typed in them. The texts outlive the fields, and only the engine reads them. */
final class OptionForm {
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, HasValidation> fields = new HashMap<>();
    private final Runnable onEdit;
    private final Runnable onEnter;

    /** What a field is for. It shows {@code value} until the user changes it. */
    record Field(String name, String label, String help, String value) {}

    OptionForm(Runnable onEdit, Runnable onEnter) {
        this.onEdit = onEdit;
        this.onEnter = onEnter;
    }

    /** What the user said, without blanks. */
    Map<String, String> texts() {
        return Map.copyOf(texts);
    }

    /** Replaces all texts, and forgets the fields, which must be made anew. */
    void reset(Map<String, String> newTexts) {
        texts.clear();
        fields.clear();
        newTexts.forEach(this::put);
    }

    void focus(String name) {
        if (fields.get(name) instanceof Focusable<?> field) {
            field.focus();
        }
    }

    boolean hasField(String name) {
        return fields.containsKey(name);
    }

    QuantityField text(Field spec) {
        QuantityField field = new QuantityField(spec.label(), "", "");
        field.setHelperText(spec.help());
        field.setValue(valueOf(spec));
        field.setValueChangeMode(ValueChangeMode.EAGER);
        field.addValueChangeListener(change -> edit(spec.name(), change.getValue()));
        field.addKeyPressListener(Key.ENTER, press -> onEnter.run());
        fields.put(spec.name(), field);
        return field;
    }

    /** A list to choose from, in which something else may be typed as well. */
    ComboBox<String> choice(Field spec, List<String> choices) {
        ComboBox<String> field = new ComboBox<>(spec.label(), choices);
        field.setHelperText(spec.help());
        field.setManualValidation(true);
        field.setValue(valueOf(spec).isEmpty() ? null : valueOf(spec));
        field.addCustomValueSetListener(typed -> field.setValue(typed.getDetail()));
        field.addValueChangeListener(change -> edit(spec.name(), change.getValue() == null ? "" : change.getValue()));
        fields.put(spec.name(), field);
        return field;
    }

    /** A list to tick, unless the value is no plain list of the choices, such as a range. */
    Component choices(Field spec, List<String> choices) {
        List<String> chosen = OptionTexts.list(valueOf(spec));
        if (!choices.containsAll(chosen)) {
            return text(spec);
        }
        MultiSelectComboBox<String> field = new MultiSelectComboBox<>(spec.label(), choices);
        field.setHelperText(spec.help());
        field.setManualValidation(true);
        field.setValue(chosen);
        field.addValueChangeListener(change -> edit(
                spec.name(),
                String.join(
                        ",",
                        choices.stream().filter(change.getValue()::contains).toList())));
        fields.put(spec.name(), field);
        return field;
    }

    /** Shows each problem at its field, and gives back those that have none here. */
    List<Problem> show(List<Problem> problems) {
        fields.values().forEach(field -> field.setInvalid(false));
        List<Problem> others = new ArrayList<>();
        for (Problem problem : problems) {
            HasValidation field = fields.get(problem.field());
            if (field == null || field.isInvalid()) {
                others.add(problem);
            } else {
                field.setErrorMessage(Vocabulary.RUN_LABELS.translate(problem));
                field.setInvalid(true);
            }
        }
        return others;
    }

    private String valueOf(Field spec) {
        return texts.getOrDefault(spec.name(), spec.value());
    }

    private void edit(String name, String text) {
        put(name, text);
        onEdit.run();
    }

    private void put(String name, String text) {
        if (text.isBlank()) {
            texts.remove(name);
        } else {
            texts.put(name, text);
        }
    }
}
