package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.Problem;

/** The answer in a sentence, which stays in view, and a line that says when it is out of date. */
final class Headline extends Div {
    private final Paragraph sentence = new Paragraph();
    private final Paragraph staleness = new Paragraph();

    Headline() {
        addClassNames("card", "headline");
        getElement().setAttribute("role", "status");
        sentence.addClassNames("lead", "answer-sentence");
        staleness.addClassName("staleness");
        add(sentence, staleness);
    }

    void show(Answer answer) {
        boolean stale = answer.plan() == null;
        sentence.setClassName("stale", stale);
        staleness.setVisible(stale);
        if (answer.plan() != null) {
            sentence.removeAll();
            sentence.add(Symbols.of(PlanSentence.of(answer.plan())));
        } else {
            String opening =
                    sentence.getElement().getChildCount() == 0 ? "No plan yet." : "This answer is out of date.";
            staleness.setText(opening + " Check: " + names(answer.problems()) + ".");
        }
    }

    void clear() {
        sentence.removeAll();
    }

    private static String names(List<Problem> problems) {
        return problems.stream()
                .map(problem ->
                        Inputs.holding(problem.field()).map(Input::label).orElse(problem.field()))
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
