package org.allanplanner.app.web.plan;

import java.util.List;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.internal.InputType.Choice;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFields;

/**
 * One input of the form.
 *
 * @param path the field of the request that it holds
 * @param usual what is taken if it is left empty
 * @param choices what can be picked; none for a typed input
 */
record Input(String path, String label, String symbol, String help, String usual, List<Choice> choices) {
    /** The input of a row of the table. The three fields of a resolution share one. */
    static Input of(PlanField field) {
        List<Choice> choices = field.equals(PlanFields.POLARISATIONS)
                ? List.of(new Choice("1", "One"), new Choice("2", "Two"))
                : field.type().choices();
        String path = field.equals(PlanFields.RESOLUTION) ? FormTexts.RESOLUTION : field.path();
        String help = Vocabulary.LABELS.translate(field.help());
        return new Input(path, field.label(), field.symbol(), help, field.usual(), choices);
    }

    /** A value as people read it. */
    String show(String text) {
        if (text.isEmpty()) {
            return text;
        }
        return choices.stream()
                .filter(choice -> choice.value().equals(FormTexts.spelling(text)))
                .map(Choice::label)
                .findFirst()
                .orElseGet(() -> FormTexts.tidy(path, text));
    }
}
