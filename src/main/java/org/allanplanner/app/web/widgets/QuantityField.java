package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.html.NativeLabel;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import org.jspecify.annotations.Nullable;

/**
 * A field for a quantity as people type it, such as {@code 2.1 MHz}. It hands on the text unread: the engine parses and
 * checks it. (Vaadin's NumberField would read {@code 1e-2} as 1.)
 */
public final class QuantityField extends TextField {
    private final Span unit = new Span();
    private final String label;

    /** The symbol may be empty. It and the help may hold {@link Symbols} markup. */
    public QuantityField(String label, String symbol, String help) {
        this.label = label;
        NativeLabel caption = new NativeLabel(label);
        if (!symbol.isEmpty()) {
            Span shown = Symbols.of(symbol);
            shown.addClassName("symbol");
            caption.add(" ");
            caption.add(shown);
        }
        caption.getElement().setAttribute("slot", "label");
        getElement().appendChild(caption.getElement());
        setHelp(help);
        unit.addClassName("muted");
        setSuffixComponent(unit);
        setManualValidation(true);
        setValueChangeMode(ValueChangeMode.EAGER);
        getElement().setAttribute("autocomplete", "off").setAttribute("autocapitalize", "off");
        getElement().setAttribute("spellcheck", "false");
    }

    /** Shows the unit in which the text is read, behind it. An empty one shows nothing. */
    public void showUnit(String symbol) {
        if (!unit.getText().equals(symbol)) {
            unit.setText(symbol);
        }
    }

    public void setHelp(String help) {
        showHelp(help.isEmpty() ? null : Symbols.of(help));
    }

    @Override
    public void setHelperText(String help) {
        showHelp(help.isEmpty() ? null : Symbols.in(help));
    }

    /** Shows a message at the field, or clears it. */
    public void showProblem(@Nullable String message) {
        setErrorMessage(message);
        setInvalid(message != null);
    }

    private void showHelp(@Nullable Span help) {
        if (help != null) {
            GlossaryTerm.markFor(label).ifPresent(help::add);
        }
        setHelperComponent(help);
    }
}
