package org.allanplanner.app.web.analyse.pictures;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import org.allanplanner.app.plot.VarianceConvention;

/** Chooses the definition in which Allan variances are drawn. Until the user does, it follows the result. */
public final class ConventionChoice extends Div {
    private final RadioButtonGroup<VarianceConvention> buttons = new RadioButtonGroup<>();
    private boolean chosen;

    public ConventionChoice(Runnable onChange) {
        addClassName("convention");
        buttons.setAriaLabel("Definition of the Allan variance");
        buttons.setItems(VarianceConvention.values());
        buttons.setItemLabelGenerator(convention -> switch (convention) {
            case PAPER -> "Paper's variance";
            case CLASSICAL -> "Classical variance";
            case DEVIATION -> "Classical deviation";
        });
        buttons.setHelperText(VarianceConvention.NOTE);
        buttons.setValue(VarianceConvention.PAPER);
        buttons.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                chosen = true;
                onChange.run();
            }
        });
        add(buttons);
    }

    public void suggest(VarianceConvention usual) {
        if (!chosen) {
            buttons.setValue(usual);
        }
    }

    public VarianceConvention value() {
        return buttons.getValue();
    }
}
