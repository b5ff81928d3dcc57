package org.allanplanner.app.web.instruments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.catalogue.StabilityKind;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a profile. It knows what the editor has changed, so the same changes can be laid over another revision
 * when someone else has published first.
 */
final class ProfileForm extends Div {
    private final QuantityField name = new QuantityField("Name", "", "The name that astronomers know the set-up by.");
    private final TextArea description = new TextArea("Description");
    private final Checkbox example = new Checkbox("An example only, not for proposals");
    private final Checkbox inSpace = new Checkbox("In space, with no atmosphere to drift");
    private final transient Map<String, Details> sections = new LinkedHashMap<>();
    private final transient Map<ProfileValue, ValueRow> rows = new LinkedHashMap<>();
    private final transient Map<StabilityKind, List<Choice>> choices = new EnumMap<>(StabilityKind.class);
    private ObjectNode loaded = Json.object();

    /** A field of a stability that is one of a few words, of which the first stands when it is absent. */
    private record Choice(StabilityKind kind, String field, List<String> words, Select<String> select) {
        String in(JsonNode profile) {
            return profile.path(kind.field()).path(field).asText(words.get(0));
        }
    }

    ProfileForm(Runnable onEdit) {
        addClassName("profile-form");
        description.setValueChangeMode(ValueChangeMode.EAGER);
        onEdit(name, onEdit);
        onEdit(description, onEdit);
        onEdit(example, onEdit);
        onEdit(inSpace, onEdit);
        add(name, description, Layouts.box("row", inSpace, example));
        for (String section : ProfileValue.sections()) {
            Details details = new Details(section);
            for (ProfileValue value : ProfileValue.in(section)) {
                ValueRow row = new ValueRow(value, onEdit);
                rows.put(value, row);
                details.add(row);
            }
            sections.put(section, details);
            add(details);
        }
        for (StabilityKind kind : StabilityKind.values()) {
            Choice target = choice(kind, "measured_on", "Measured on", List.of("not stated", "load", "sky"), onEdit);
            Choice limit = choice(
                    kind,
                    "allan_time_is",
                    "The Allan time is",
                    List.of("measured", "lower_limit", "upper_limit"),
                    onEdit);
            limit.select().setItemLabelGenerator(word -> word.equals("measured") ? "a value" : word.replace('_', ' '));
            choices.put(kind, List.of(target, limit));
            section(kind.label()).add(Layouts.box("fields", target.select(), limit.select()));
        }
    }

    /** Shows a profile's document; with {@code keepEdits}, only in the fields that the editor has left alone. */
    void load(ObjectNode profile, boolean keepEdits) {
        reload(name, loaded.path("name").asText(), profile.path("name").asText(), keepEdits);
        reload(
                description,
                loaded.path("description").asText(),
                profile.path("description").asText(),
                keepEdits);
        reload(
                example,
                loaded.path("example").asBoolean(),
                profile.path("example").asBoolean(),
                keepEdits);
        reload(inSpace, isInSpace(loaded), isInSpace(profile), keepEdits);
        choices.values().stream()
                .flatMap(List::stream)
                .forEach(choice -> reload(choice.select(), choice.in(loaded), choice.in(profile), keepEdits));
        rows.values().forEach(row -> row.load(profile, keepEdits));
        loaded = profile;
    }

    void openSection(String heading) {
        section(heading).setOpened(true);
    }

    /** The loaded document with the editor's changes, which are left as they were typed. */
    ObjectNode toJson() {
        ObjectNode profile = loaded.deepCopy()
                .put("name", name.getValue())
                .put("description", description.getValue())
                .put("site", inSpace.getValue() ? "space" : "ground")
                .put("example", example.getValue());
        rows.values().forEach(row -> row.applyTo(profile));
        choices.forEach((kind, ofKind) -> {
            if (rows.entrySet().stream()
                    .allMatch(row -> !row.getKey().group().equals(kind.field())
                            || row.getValue().isBlank())) {
                profile.remove(kind.field());
                return;
            }
            for (Choice choice : ofKind) {
                String word = choice.select().getValue();
                profile.withObjectProperty(kind.field())
                        .put(choice.field(), word.equals(choice.words().get(0)) ? null : word);
            }
        });
        return profile;
    }

    /** Puts each message at its field. */
    void show(List<Problem> problems) {
        name.showProblem(messageOf(problems, "name"));
        rows.forEach((value, row) -> {
            row.show(problems);
            if (messageOf(problems, value.path()) != null) {
                openSection(value.section());
            }
        });
    }

    static @Nullable String messageOf(List<Problem> problems, String field) {
        return problems.stream()
                .filter(problem -> problem.field().equals(field))
                .map(ProfileWords.LABELS::translate)
                .findFirst()
                .orElse(null);
    }

    static void onEdit(HasValue<?, ?> field, Runnable listener) {
        field.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                listener.run();
            }
        });
    }

    private static boolean isInSpace(JsonNode profile) {
        return profile.path("site").asText().equals("space");
    }

    private Details section(String heading) {
        return Objects.requireNonNull(sections.get(heading));
    }

    private static <T> void reload(HasValue<?, T> field, T before, T now, boolean keepEdits) {
        if (!keepEdits || before.equals(field.getValue())) {
            field.setValue(now);
        }
    }

    private static Choice choice(StabilityKind kind, String field, String label, List<String> words, Runnable onEdit) {
        Select<String> select = new Select<>();
        select.setLabel(label);
        select.setItems(words);
        select.setValue(words.get(0));
        onEdit(select, onEdit);
        return new Choice(kind, field, words, select);
    }
}
