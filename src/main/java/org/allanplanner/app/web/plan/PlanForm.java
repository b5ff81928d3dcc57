package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.widgets.Layouts.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.planning.internal.request.PlanSection;
import org.jspecify.annotations.Nullable;

/** The inputs of the Plan screen, with the rare ones folded away. */
final class PlanForm extends Div {
    private final transient Map<String, Control> controls = new LinkedHashMap<>();
    private final transient Map<PlanSection, Div> fields = new EnumMap<>(PlanSection.class);
    private final transient Map<PlanSection, Fold> folds = new EnumMap<>(PlanSection.class);
    private boolean askedForWeather;

    PlanForm(BiConsumer<Input, String> onEdit, Component aboveFolds, Component sourceList) {
        for (FormLayout.Section section : FormLayout.SECTIONS) {
            Div own = box("fields");
            for (Input input : section.inputs()) {
                Control control = new Control(input, onEdit);
                controls.put(input.path(), control);
                own.add(control.component());
            }
            fields.put(section.heading(), own);
            if (section.folded()) {
                if (folds.isEmpty()) {
                    add(aboveFolds);
                }
                Fold fold = new Fold(section.heading().title(), own);
                folds.put(section.heading(), fold);
                add(fold);
            } else {
                add(box("form-section", new H2(section.heading().title()), own));
            }
        }
        fieldsOf(PlanSection.SOURCE).add(sourceList);
    }

    /** Shows a set-up and its problems. The input that was just edited keeps its text as typed. */
    void show(Answer answer, List<Input> changedFromProfile, @Nullable Input edited) {
        SetUp setUp = answer.setUp();
        Placeholders placeholders = new Placeholders(answer);
        Map<Input, String> problems = new LinkedHashMap<>();
        answer.problems()
                .forEach(problem -> FormLayout.holding(problem.field())
                        .ifPresent(input -> problems.merge(
                                input, Vocabulary.LABELS.translate(problem), (one, other) -> one + " " + other)));
        if (edited == null || edited.path().equals(FormTexts.RESOLUTION)) {
            placeFrequency(setUp);
        }
        for (Control control : controls.values()) {
            Input input = control.input();
            control.show(setUp, input.equals(edited));
            control.setPlaceholder(placeholders.of(input));
            control.showProblem(problems.getOrDefault(input, ""));
            control.component().setClassName("changed", changedFromProfile.contains(input));
            control.component()
                    .setVisible(FormLayout.applies(input, setUp)
                            || setUp.gives(input.path())
                            || input.equals(edited)
                            || problems.containsKey(input));
            if (problems.containsKey(input)) {
                folds.values().stream()
                        .filter(fold -> fold.holds(control.component()))
                        .forEach(Fold::open);
            }
        }
        FormLayout.SECTIONS.stream()
                .filter(FormLayout.Section::folded)
                .forEach(section -> foldOf(section.heading()).setNote(note(section, setUp)));
        boolean needsWeather = setUp.needsWeather();
        if (needsWeather && !askedForWeather) {
            foldOf(PlanSection.SOURCE).open();
            foldOf(PlanSection.WEATHER).open();
        }
        askedForWeather = needsWeather;
    }

    /** The frequency stands with the source, unless a resolution in km/s needs it at its side. */
    private void placeFrequency(SetUp setUp) {
        Component frequency =
                Objects.requireNonNull(controls.get("frequency_hz")).component();
        boolean beside = !setUp.text("resolution_km_s").isEmpty();
        Div home = fieldsOf(beside ? PlanSection.OBSERVATION : PlanSection.SOURCE);
        if (home.indexOf(frequency) < 0) {
            home.addComponentAtIndex(beside ? home.getComponentCount() : 1, frequency);
        }
    }

    private Div fieldsOf(PlanSection heading) {
        return Objects.requireNonNull(fields.get(heading));
    }

    private Fold foldOf(PlanSection heading) {
        return Objects.requireNonNull(folds.get(heading));
    }

    /** The main values of a fold where they speak for themselves, and otherwise how many it hides. */
    private static String note(FormLayout.Section section, SetUp setUp) {
        if (section.heading() == PlanSection.MODE) {
            return FormLayout.modeOf(setUp);
        }
        List<Input> set = section.inputs().stream()
                .filter(input -> !setUp.text(input.path()).matches("|measured"))
                .filter(input -> FormLayout.applies(input, setUp) || setUp.gives(input.path()))
                .toList();
        String main = set.stream()
                .filter(input ->
                        input.path().matches("use|name|frequency_hz|.*\\.(declination_deg|pwv_mm|observatory)"))
                .map(input -> setUp.show(input).replaceFirst(" \\(.*", ""))
                .collect(Collectors.joining(" · "));
        return !main.isEmpty() || set.isEmpty() ? main : set.size() + " set";
    }
}
