package org.allanplanner.app.web.instruments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.allanplanner.app.catalogue.ConflictException;
import org.allanplanner.app.catalogue.Draft;
import org.allanplanner.app.catalogue.Profile;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.StabilityKind;
import org.allanplanner.app.catalogue.Tuning;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability.MeasuredOn;
import org.jspecify.annotations.Nullable;

/** Writes a revision, by hand or from an analysis, and shows old against new before it is published. */
final class RevisionDialog extends Dialog {
    private final transient Publishing publishing;
    private final transient @Nullable Tuning tuning;
    private final transient Consumer<Revision> onPublished;
    private final QuantityField id =
            new QuantityField("Id", "", "For links and the API, like band-3a. It never changes.");
    private final CheckboxGroup<StabilityKind> taken = new CheckboxGroup<>("Take from the analysis");
    private final RadioButtonGroup<MeasuredOn> lookedAt = new RadioButtonGroup<>("The run looked at");
    private final ProfileForm form = new ProfileForm(this::preview);
    private final Div fields = Layouts.box("revision-fields");
    private final Div comparison = Layouts.box("stack");
    private final TextArea reason = new TextArea("Reason");
    private final EditOutcome outcome = new EditOutcome();
    /** The revision that this one follows; null for a new profile. */
    private transient @Nullable Revision base;

    private RevisionDialog(Publishing publishing, @Nullable Tuning tuning, Consumer<Revision> onPublished) {
        this.publishing = publishing;
        this.tuning = tuning;
        this.onPublished = onPublished;
        addClassNames("catalogue-dialog", "revision-dialog");
        // What was typed is lost only by pressing Cancel.
        setCloseOnOutsideClick(false);
        setCloseOnEsc(false);
        reason.setHelperText("Why this revision is made. It stays in the public history.");
        reason.setManualValidation(true);
        Button publish =
                new Button("Publish", click -> publishing.asEditor(editor -> outcome.of(() -> publish(editor))));
        publish.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        fields.add(id, reason, form);
        add(Layouts.box("revision-columns", fields, comparison));
        getFooter().add(outcome, new Button("Cancel", click -> close()), publish);
    }

    /** Revises a profile, or with none makes a new one. */
    static RevisionDialog byHand(Publishing publishing, @Nullable Revision base, Consumer<Revision> onPublished) {
        RevisionDialog dialog = new RevisionDialog(publishing, null, onPublished);
        dialog.setHeaderTitle(base == null ? "New profile" : "Revise " + base.id());
        dialog.form.openSection(StabilityKind.SPECTROSCOPIC.label());
        dialog.follow(base, false);
        return dialog;
    }

    static RevisionDialog ofAnalysis(
            Publishing publishing, Tuning tuning, String runName, Consumer<Revision> onPublished) {
        RevisionDialog dialog = new RevisionDialog(publishing, tuning, onPublished);
        dialog.setHeaderTitle("Publish as a new revision");
        dialog.taken.setHelperText("The run is " + runName + ".");
        dialog.taken.setItems(tuning.kinds());
        dialog.taken.setItemLabelGenerator(StabilityKind::label);
        dialog.taken.setValue(Set.copyOf(tuning.kinds()));
        ProfileForm.onEdit(dialog.taken, () -> dialog.follow(dialog.base, true));

        dialog.lookedAt.setItems(MeasuredOn.values());
        dialog.lookedAt.setItemLabelGenerator(target -> target == MeasuredOn.LOAD ? "A load" : "The sky");
        dialog.lookedAt.setHelperText("A load leaves out the drift of the atmosphere, and plans then say so.");
        dialog.lookedAt.setVisible(!tuning.knowsWhatItLookedAt());
        ProfileForm.onEdit(dialog.lookedAt, () -> dialog.follow(dialog.base, true));

        List<Revision> profiles = publishing.catalogue().offered();
        Select<Revision> target = new Select<>();
        target.setLabel("Profile");
        target.setItems(profiles);
        target.setEmptySelectionAllowed(true);
        target.setEmptySelectionCaption("A new profile");
        target.setItemLabelGenerator(revision ->
                revision == null ? "A new profile" : revision.profile().name() + " (" + revision.id() + ")");
        target.addValueChangeListener(change -> dialog.follow(change.getValue(), false));
        dialog.fields.addComponentAsFirst(dialog.lookedAt);
        dialog.fields.addComponentAsFirst(dialog.taken);
        dialog.fields.addComponentAsFirst(target);
        dialog.form.openSection(ProfileValue.DEAD_TIMES); // No run can tell them.
        dialog.follow(null, false);
        return dialog;
    }

    private void follow(@Nullable Revision revision, boolean keepEdits) {
        base = revision;
        id.setVisible(revision == null);
        Profile profile = revision == null ? null : revision.profile();
        if (tuning != null) {
            ObjectNode tuned = tuning.applyTo(profile, taken.getValue());
            lookedAt.getOptionalValue()
                    .ifPresent(target -> taken.getValue()
                            .forEach(kind -> tuned.withObjectProperty(kind.field())
                                    .put("measured_on", DocumentReader.spelling(target))));
            form.load(tuned, keepEdits);
        } else {
            form.load(profile == null ? Json.object() : profile.toJson(), keepEdits);
        }
        preview();
    }

    private void preview() {
        comparison.removeAll();
        ObjectNode document = form.toJson();
        // A name that is still to be typed is no reason to hold back the numbers.
        if (document.path("name").asText().isBlank()) {
            document.put("name", base == null ? "New profile" : base.profile().name());
        }
        try {
            comparison.add(new RevisionComparison(base, Profile.fromJson(document)));
            form.show(List.of());
        } catch (InvalidInputException e) {
            boolean untouched = ProfileValue.ALL.stream()
                    .allMatch(value ->
                            document.at("/" + value.path().replace('.', '/')).isMissingNode());
            Paragraph invitation = new Paragraph("Give a spectroscopic or a total-power stability to begin.");
            comparison.add(untouched ? invitation : Notice.warning(ProfileWords.LABELS.translate(e)));
            form.show(e.problems());
        }
    }

    private void publish(String editor) {
        if (!isOpened()) {
            return; // The second click of a double click.
        }
        ObjectNode document = form.toJson().put("reason", reason.getValue());
        if (tuning != null && !taken.getValue().isEmpty()) {
            document.set("analysis", tuning.analysis());
        }
        String target = base == null ? id.getValue().strip() : base.id();
        show(List.of());
        try {
            Draft draft = Draft.fromJson(target, document);
            Revision published = publishing.catalogue().publish(draft, base == null ? 0 : base.number(), editor);
            close();
            onPublished.accept(published);
        } catch (ConflictException e) {
            if (base == null) {
                id.showProblem("There is already a profile " + target + ". Choose another id.");
                throw new InvalidInputException("id", id.getErrorMessage());
            }
            overtaken(publishing.catalogue().get(target));
        } catch (InvalidInputException e) {
            show(e.problems());
            throw e;
        }
    }

    private void overtaken(Revision current) {
        follow(current, true);
        outcome.show(Notice.error("Not published: " + current.author() + " published revision " + current.number()
                + " while you were writing (“" + current.reason() + "”). Your changes are kept, and are now shown"
                + " against that revision. Check them, then publish again."));
    }

    private void show(List<Problem> problems) {
        form.show(problems);
        id.showProblem(ProfileForm.messageOf(problems, "id"));
        String unexplained = ProfileForm.messageOf(problems, "reason");
        reason.setErrorMessage(unexplained);
        reason.setInvalid(unexplained != null);
    }
}
