package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Words;

/** The faults that have no input to stand at, such as a misspelt name in a link, and the warnings of the plan. */
final class PlanNotices extends Div {
    private static final int MOST_UNFOLDED = 3;

    private final transient Consumer<UnaryOperator<SetUp>> onChange;
    private final Div problems = box("notices");
    private final Div first = box("notices");
    private final Div rest = box("notices");
    private final Fold more = new Fold("More warnings", rest);
    private transient List<Fault> faultsShown = List.of();
    private transient List<Warning> shown = List.of();
    private boolean shownWithProfile;

    private record Fault(Problem problem, boolean removable) {}

    PlanNotices(Consumer<UnaryOperator<SetUp>> onChange) {
        this.onChange = onChange;
        addClassName("plan-notices");
        more.setVisible(false);
        add(problems, first, more);
    }

    /**
     * The warnings of the last plan stay while there is none, so that the page does not jump at a half-typed value. Notices
     * that have not changed stay too, since a click on a button that is being replaced is lost.
     */
    void show(Answer answer) {
        SetUp setUp = answer.setUp();
        List<Fault> faults = answer.problems().stream()
                .filter(problem -> !problem.field().equals(SetUp.INSTRUMENT)
                        && FormLayout.holding(problem.field()).isEmpty())
                .map(problem -> new Fault(problem, setUp.gives(problem.field())))
                .toList();
        if (!faults.equals(faultsShown)) {
            faultsShown = faults;
            problems.removeAll();
            faults.forEach(fault -> problems.add(notice(fault)));
        }
        if (answer.plan() == null) {
            return;
        }
        // Values that are left over have a notice of their own, which names them.
        List<Warning> warnings = answer.plan().warnings().stream()
                .filter(warning -> !warning.code().equals(ExampleNotice.CODE)
                        || !setUp.text(LeftOvers.FIELD).isEmpty())
                .toList();
        if (warnings.equals(shown) && shownWithProfile == setUp.gives(SetUp.INSTRUMENT)) {
            return;
        }
        shown = warnings;
        shownWithProfile = setUp.gives(SetUp.INSTRUMENT);
        int unfolded = warnings.size() > MOST_UNFOLDED + 1 ? MOST_UNFOLDED : warnings.size();
        first.removeAll();
        rest.removeAll();
        for (int index = 0; index < warnings.size(); index++) {
            (index < unfolded ? first : rest).add(notice(warnings.get(index), setUp));
        }
        more.setVisible(unfolded < warnings.size());
        more.setNote(Words.count(warnings.size() - unfolded, "warning"));
    }

    void clear() {
        shown = List.of();
        first.removeAll();
        more.setVisible(false);
    }

    private Notice notice(Fault fault) {
        Problem problem = fault.problem();
        Notice notice = Notice.error(Vocabulary.LABELS.translate(problem) + "\n");
        if (fault.removable()) {
            notice.add(remedy("Leave it out", now -> now.without(problem.field())));
        }
        return notice;
    }

    private Notice notice(Warning warning, SetUp setUp) {
        Notice notice = Notice.warning(Vocabulary.LABELS.translate(warning) + " ");
        notice.getElement().setAttribute("data-code", warning.code());
        if (warning.code().equals("terms_dropped")) {
            notice.add(remedy(
                    "Forget the run", now -> now.without("stability.terms").without("stability.caveats")));
        } else if (warning.code().equals(ExampleNotice.CODE) && !setUp.gives(SetUp.INSTRUMENT)) {
            notice.add(remedy("These are now my values", now -> now.without(LeftOvers.FIELD)));
        }
        return notice;
    }

    private Button remedy(String label, UnaryOperator<SetUp> change) {
        return new Button(label, click -> onChange.accept(change));
    }
}
