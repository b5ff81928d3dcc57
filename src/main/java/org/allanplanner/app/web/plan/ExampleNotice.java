package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.web.widgets.Notice;

/** Warns of the values that the user never chose, by name, until they are typed or confirmed. */
final class ExampleNotice extends Div {
    static final String CODE = "example_values";

    /** It outlives each text, since a click on a button that was replaced meanwhile is lost. */
    private final Button confirm = new Button();

    private String shown = "";

    ExampleNotice(Runnable onConfirm) {
        addClassName("notices");
        confirm.addClickListener(click -> onConfirm.run());
    }

    /** The untouched example needs no warning, as the form says what it is. */
    void show(SetUp form, List<Answer> pins) {
        String text = form.isExample() ? "" : text(form);
        boolean inPins = pins.stream()
                .anyMatch(pin -> pin.setUp().leftOvers().statement().isPresent());
        if (text.isEmpty() && inPins && !form.isExample()) {
            text = "A pinned set-up holds values that you did not choose for it. Open it to see which.";
        }
        if (!text.equals(shown)) {
            shown = text;
            removeAll();
            if (!text.isEmpty()) {
                Notice notice = Notice.warning(text + " ");
                notice.getElement().setAttribute("data-code", CODE);
                confirm.setText(form.leftOvers().origins().size() == 1 ? "Keep it" : "Keep them");
                notice.add(confirm);
                add(notice);
            }
        }
    }

    private static String text(SetUp setUp) {
        LeftOvers left = setUp.leftOvers();
        String ofExample = FormLayout.ALL.stream()
                .filter(input -> left.isOfExample(input.path()))
                .map(input -> input.label() + " " + setUp.show(input))
                .collect(Collectors.joining(", "));
        Input deadTime = FormLayout.holding(LeftOvers.DEAD_TIME).orElseThrow();
        return Stream.of(
                        ofExample.isEmpty()
                                ? ""
                                : "Still the worked example’s: " + ofExample
                                        + ". Type your own, or keep what is right.",
                        left.isOfOtherMode(deadTime.path())
                                ? "The dead time of " + setUp.show(deadTime)
                                        + " is left from another mode. Type the one of this mode, or keep it."
                                : "")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
