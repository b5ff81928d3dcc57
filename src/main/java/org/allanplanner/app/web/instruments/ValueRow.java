package org.allanplanner.app.web.instruments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.catalogue.ValueSource;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.planning.internal.request.PlanFields;

/** One value of a profile in the form, with its source and whether it was measured. */
final class ValueRow extends Div {

    private static final int LONGEST_TYPED = 12;

    private record Entry(String value, String source, boolean measured) {}

    private final transient ProfileValue value;
    private final QuantityField number;
    private final TextField source = new TextField("Source");
    private final Checkbox measured = new Checkbox("Measured");
    private transient Entry loaded = new Entry("", "", false);
    /** The value behind the text that was loaded, which shows fewer digits. */
    private String loadedExactly = "";

    ValueRow(ProfileValue value, Runnable onEdit) {
        this.value = value;
        addClassName("value-row");
        setClassName("table-row", value.isTable());
        getElement().setAttribute("role", "group").setAttribute("aria-label", value.fullLabel());
        number = new QuantityField(value.label(), value.symbol(), help(value));
        source.setValueChangeMode(ValueChangeMode.EAGER);
        source.setManualValidation(true);
        number.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                followNumber(change.getOldValue());
                onEdit.run();
            }
        });
        ProfileForm.onEdit(source, onEdit);
        ProfileForm.onEdit(measured, onEdit);
        add(number, source, measured);
    }

    /** Shows the value of a profile's document, unless the editor has changed this row and that is to be kept. */
    void load(JsonNode profile, boolean keepEdits) {
        boolean keep = keepEdits && !entry().equals(loaded);
        JsonNode held = profile.at("/" + value.path().replace('.', '/'));
        JsonNode credit = profile.path("sources").path(value.path());
        String exactly = held.isNumber() || held.isArray() ? value.exactly(held) : "";
        if (keep && number.getValue().equals(loaded.value()) && !exactly.equals(loadedExactly)) {
            keep = false; // Only the source was edited, and it describes a value that is gone.
        }
        loadedExactly = exactly;
        loaded = !exactly.isEmpty()
                ? new Entry(
                        text(held),
                        credit.path("text").asText(),
                        credit.path("basis").asText().equals("measured"))
                : new Entry("", "", false);
        if (!keep) {
            show(loaded);
        }
    }

    /** Writes what the editor changed into the document that was loaded. The rest keeps all its digits. */
    void applyTo(ObjectNode profile) {
        Entry entry = entry();
        if (entry.equals(loaded)) {
            return;
        }
        ObjectNode group = value.group().isEmpty() ? profile : profile.withObjectProperty(value.group());
        if (!entry.value().equals(loaded.value())) {
            group.put(value.name(), entry.value());
            if (group.get("intervals") instanceof ObjectNode intervals) {
                intervals.remove(value.name());
            }
        }
        if (entry.value().isBlank()) {
            group.remove(value.name());
            profile.withObjectProperty("sources").remove(value.path());
            return;
        }
        String basis = entry.measured() ? "measured" : "assumed";
        profile.withObjectProperty("sources")
                .putObject(value.path())
                .put("text", entry.source())
                .put("basis", basis);
        if (value.name().equals("alpha")) {
            group.put("alpha_is", basis);
        }
    }

    void show(List<Problem> problems) {
        number.showProblem(ProfileForm.messageOf(problems, value.path()));
        String unsourced = ProfileForm.messageOf(problems, "sources." + value.path() + ".text");
        source.setErrorMessage(unsourced);
        source.setInvalid(unsourced != null);
    }

    boolean isBlank() {
        return number.getValue().isBlank();
    }

    /** A typed number must not pass under the source of the one that it replaces. */
    private void followNumber(String before) {
        if (number.getValue().equals(loaded.value())) {
            show(loaded);
        } else if (before.equals(loaded.value()) && source.getValue().equals(loaded.source())) {
            source.setValue(ValueSource.BY_HAND);
            measured.setValue(false);
        }
    }

    private static String help(ProfileValue value) {
        if (value.field().equals(PlanFields.SPACING) && !value.group().isEmpty()) {
            return "Only if not that of the set-up.";
        }
        return value.field().help();
    }

    /** A value that someone typed is shown whole, and a fitted one to three digits. */
    private String text(JsonNode held) {
        return value.isTable() || loadedExactly.length() <= LONGEST_TYPED
                ? loadedExactly
                : value.quantity().format(held.asDouble());
    }

    private Entry entry() {
        return new Entry(number.getValue(), source.getValue(), measured.getValue());
    }

    private void show(Entry entry) {
        number.setValue(entry.value());
        source.setValue(entry.source());
        measured.setValue(entry.measured());
    }
}
