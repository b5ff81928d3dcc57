package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.shared.Registration;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.internal.InputType;
import org.jspecify.annotations.Nullable;

/** The component of one {@link Input}. It is rewritten only when its value changes by some other edit. */
final class Control {
    private static final String UNSTATED = "Not stated";

    private final Input input;
    private final BiConsumer<Input, String> onEdit;
    private final Component component;

    /** The request's field and text that the component stands for, which may be written differently there. */
    private String standsFor = "";

    private @Nullable Registration confirmation;

    Control(Input input, BiConsumer<Input, String> onEdit) {
        this.input = input;
        this.onEdit = onEdit;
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
            select.setItems(
                    input.choices().stream().map(InputType.Choice::value).toList());
            select.setItemLabelGenerator(value -> value == null ? UNSTATED : input.show(value));
            select.setEmptySelectionAllowed(
                    input.usual().isEmpty() && !input.path().equals("use"));
            select.setEmptySelectionCaption(input.path().equals("noise_model") ? "Automatic" : UNSTATED);
            select.addValueChangeListener(event -> {
                if (event.isFromClient()) {
                    onEdit.accept(input, Objects.requireNonNullElse(event.getValue(), ""));
                }
            });
            component = select;
        }
        component.setClassName(input.path().matches("mode|use|noise_model|telescope.observatory") ? "wide" : "");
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
            boolean leftOver = setUp.leftOvers().origins().containsKey(input.path());
            awaitConfirmation(field, leftOver);
            String mark = setUp.leftOvers().isOfExample(input.path()) ? "example" : "other mode";
            field.setClassName("left-over", leftOver);
            field.showUnit(leftOver ? mark : FormTexts.impliedUnit(setUp.field(input.path()), field.getValue()));
        }
    }

    /** Shows what stands in for an empty input. */
    void setPlaceholder(String text) {
        component.getElement().setProperty("placeholder", text);
    }

    /** Shows a message at the field. An empty one clears it. */
    void showProblem(String message) {
        HasValidation field = (HasValidation) component;
        field.setErrorMessage(Symbols.unbroken(message));
        field.setInvalid(!message.isEmpty());
    }

    /** Typing a left-over value again, or Enter, changes nothing but confirms it. */
    private void awaitConfirmation(QuantityField field, boolean leftOver) {
        if (leftOver && confirmation == null) {
            Runnable confirm = () -> onEdit.accept(input, field.getValue());
            confirmation = Registration.combine(
                    field.addKeyPressListener(Key.ENTER, event -> confirm.run()),
                    field.addInputListener(event -> confirm.run()));
        } else if (!leftOver && confirmation != null) {
            confirmation.remove();
            confirmation = null;
        }
    }

    @SuppressWarnings("unchecked")
    private void setValue(SetUp setUp) {
        if (component instanceof QuantityField field) {
            field.setValue(setUp.show(input));
        } else {
            String value = FormTexts.spelling(setUp.text(input.path()));
            boolean offered =
                    input.choices().stream().anyMatch(choice -> choice.value().equals(value));
            ((Select<String>) component).setValue(offered ? value : null);
        }
    }
}
