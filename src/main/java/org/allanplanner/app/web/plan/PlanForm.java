package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.allanplanner.engine.Problem;
import org.jspecify.annotations.Nullable;

/** The inputs of the Plan screen, with the rare ones folded away. */
final class PlanForm extends Div {
    /** A folded section, with a note of what is set in it. */
    private record Fold(NativeDetails details, Span note, List<Control> controls) {}

    private final transient List<Control> controls = new ArrayList<>();
    private final transient List<Fold> folds = new ArrayList<>();

    PlanForm(BiConsumer<Input, String> onEdit, Component aboveFolds) {
        for (Inputs.Section section : Inputs.SECTIONS) {
            List<Control> own = section.inputs().stream()
                    .map(input -> new Control(input, onEdit))
                    .toList();
            controls.addAll(own);
            Div fields = box("fields", own.stream().map(Control::component).toArray(Component[]::new));
            if (section.folded()) {
                if (folds.isEmpty()) {
                    add(aboveFolds);
                }
                Fold fold = new Fold(new NativeDetails(), new Span(), own);
                fold.note.addClassName("fold-note");
                fold.details.getSummary().add(new Span(section.title()), fold.note);
                fold.details.setContent(fields);
                fold.details.addClassName("fold");
                folds.add(fold);
                add(fold.details);
            } else {
                add(box("form-section", new H2(section.title()), fields));
            }
        }
    }

    /** Shows a set-up and its problems. The input that was just edited keeps its text as typed. */
    void show(Answer answer, List<Input> changedFromProfile, @Nullable Input edited) {
        SetUp setUp = answer.setUp();
        Placeholders placeholders = new Placeholders(answer);
        for (Control control : controls) {
            Input input = control.input();
            String problem = problemOf(input, answer);
            control.show(setUp, input.equals(edited));
            control.setPlaceholder(placeholders.of(input));
            control.showProblem(problem);
            control.component().setClassName("changed", changedFromProfile.contains(input));
            control.component()
                    .setVisible(input.applies().test(setUp)
                            || setUp.gives(input.path())
                            || input.equals(edited)
                            || !problem.isEmpty());
        }
        for (Fold fold : folds) {
            List<Input> inputs = fold.controls.stream().map(Control::input).toList();
            fold.note.setText(note(inputs, setUp));
            if (inputs.stream().anyMatch(input -> !problemOf(input, answer).isEmpty())) {
                fold.details.setOpen(true);
            }
        }
    }

    private static String problemOf(Input input, Answer answer) {
        return answer.problems().stream()
                .filter(problem -> Inputs.holding(problem.field()).equals(Optional.of(input)))
                .map(Problem::message)
                .collect(Collectors.joining(" "));
    }

    /** The mode and the kind of work by name, and otherwise how many values a fold hides. */
    private static String note(List<Input> inputs, SetUp setUp) {
        Input first = inputs.get(0);
        if (first.path().equals("mode")) {
            return Inputs.modeOf(setUp);
        }
        if (first.path().equals("use") || first.path().equals("name")) {
            return setUp.show(first).replaceFirst(" \\(.*", "");
        }
        long count = inputs.stream()
                .map(input -> setUp.text(input.path()))
                .filter(text -> !text.isEmpty() && !text.equals("measured"))
                .count();
        return count == 0 ? "" : count + " set";
    }
}
