package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.select.Select;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.allanplanner.app.web.widgets.QuantityField;

/** The component of one {@link Input}. It is rewritten only when its value changes by some other edit. */
final class Control {
    private final Input input;
    private final Component component;

    /** The request's field and text that the component stands for, which may be written differently there. */
    private String standsFor = "";

    Control(Input input, BiConsumer<Input, String> onEdit) {
        this.input = input;
        if (input.choices().isEmpty()) {
            QuantityField field = new QuantityField(input.label(), input.symbol(), input.help());
            field.addValueChangeListener(event -> {
                if (event.isFromClient()) {
                    onEdit.accept(input, event.getValue());
                }
            });
            component = field;
        } else {
            Select<String> select = new Select<>();
            select.setLabel(input.label());
            select.setHelperText(input.help());
            select.setManualValidation(true);
            select.setItems(input.choices().stream().map(Input.Choice::value).toList());
            select.setItemLabelGenerator(input::show);
            select.addValueChangeListener(event -> {
                if (event.isFromClient()) {
                    onEdit.accept(input, Objects.requireNonNullElse(event.getValue(), ""));
                }
            });
            component = select;
        }
        component.setClassName(input.path().matches("mode|use|name") ? "wide" : "");
    }

    Input input() {
        return input;
    }

    Component component() {
        return component;
    }

    /** Shows the value of a set-up, unless it comes from this very control. */
    void show(SetUp setUp, boolean justEdited) {
        String now = setUp.field(input.path()) + "=" + setUp.text(input.path());
        if (!justEdited && !now.equals(standsFor)) {
            setValue(setUp);
        }
        standsFor = justEdited && !setUp.gives(input.path()) ? "" : now;
        if (component instanceof QuantityField field) {
            field.showUnit(Values.impliedUnit(setUp.field(input.path()), field.getValue()));
        }
    }

    /** Shows what stands in for an empty input. */
    void setPlaceholder(String text) {
        component.getElement().setProperty("placeholder", text);
    }

    /** Shows a message at the field. An empty one clears it. */
    void showProblem(String message) {
        HasValidation field = (HasValidation) component;
        field.setErrorMessage(message);
        field.setInvalid(!message.isEmpty());
    }

    @SuppressWarnings("unchecked")
    private void setValue(SetUp setUp) {
        if (component instanceof QuantityField field) {
            field.setValue(setUp.show(input));
        } else {
            String value = Values.spelling(setUp.text(input.path()));
            boolean offered =
                    input.choices().stream().anyMatch(choice -> choice.value().equals(value));
            ((Select<String>) component).setValue(offered ? value : null);
        }
    }
}
