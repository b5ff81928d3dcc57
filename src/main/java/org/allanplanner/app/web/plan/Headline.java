package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.app.report.ProposalTable;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.GlossaryTerm;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;

/** The answer in a sentence, which stays in view, and a line that says when it is out of date. */
final class Headline extends Div {
    private final Paragraph sentence = new Paragraph();
    private final Paragraph total = new Paragraph();
    private final Paragraph staleness = new Paragraph();

    Headline() {
        addClassNames("card", "headline");
        getElement().setAttribute("role", "status");
        sentence.addClassNames("lead", "answer-sentence");
        staleness.addClassName("staleness");
        total.addClassNames("lead", "answer-total");
        add(sentence, total, staleness);
    }

    /** Shows the form's answer and, if the proposal has several plans, their total, which may not count the form. */
    void show(Answer answer, List<Plan> proposed, boolean formCounts) {
        OptionalDouble sum =
                proposed.size() > 1 ? ObservingProposal.of(proposed).totalTime() : OptionalDouble.empty();
        total.setVisible(sum.isPresent());
        total.removeAll();
        sum.ifPresent(seconds -> total.add(Symbols.of((proposed.size() == 2 ? "Both" : "All " + proposed.size())
                + (ProposalTable.hasSources(proposed) ? " sources" : " set-ups") + " take **"
                + Quantity.TIME.format(seconds) + (formCounts ? "**." : "** as pinned, without your changes."))));
        boolean stale = answer.plan() == null;
        sentence.setClassName("stale", stale);
        staleness.setVisible(stale);
        if (answer.plan() != null) {
            sentence.removeAll();
            String name = answer.setUp().text("name");
            sentence.add(proposed.size() > 1 && !name.isEmpty() ? name + ": " : "");
            sentence.add(GlossaryTerm.linkedIn(PlanSentence.of(answer.plan())));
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
                .sorted(Comparator.comparingInt(problem -> FormLayout.place(problem.field())))
                .map(problem -> FormLayout.holding(problem.field())
                        .map(Input::label)
                        .orElse(Vocabulary.LABELS.nameOf(problem.field())))
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
