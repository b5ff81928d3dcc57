package org.allanplanner.app.web.instruments;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.shared.Registration;
import java.util.function.Consumer;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.Tuning;
import org.allanplanner.app.security.SignIn;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;
import org.springframework.stereotype.Component;

/** The way from any screen to changing the catalogue. Every change on screen passes through {@link #asEditor}. */
@Component
public final class Publishing {
    private final Catalogue catalogue;
    private final SignIn signIn;

    Publishing(Catalogue catalogue, SignIn signIn) {
        this.catalogue = catalogue;
        this.signIn = signIn;
    }

    /** Offers to publish a saved analysis as a new revision. Call it from the listener of a click. */
    public void open(JsonNode analysis, String runName) {
        Tuning tuning = new Tuning(analysis, runName);
        if (tuning.kinds().isEmpty()) {
            dialog("Nothing to publish", Notice.warning(Tuning.NOTHING_MEASURED))
                    .open();
        } else {
            asEditor(editor -> RevisionDialog.ofAnalysis(this, tuning, runName, Publishing::announce)
                    .open());
        }
    }

    /**
     * The analysis from which a revision was published.
     *
     * @throws InvalidInputException if there is no such revision, or it has none
     */
    public Analysis analysisBehind(String reference) {
        return catalogue
                .analysis(catalogue.get(reference))
                .map(json -> Analysis.fromJson(Json.parse(json)))
                .orElseThrow(() -> new InvalidInputException(
                        "revision", "This revision was typed in, so it has no analysis to show."));
    }

    Catalogue catalogue() {
        return catalogue;
    }

    /** Runs a step with the name of the editor, who is first asked to sign in if need be. What is open stays open. */
    void asEditor(Consumer<String> step) {
        EditOutcome outcome = new EditOutcome();
        outcome.of(() -> signIn.editor(VaadinServletRequest.getCurrent()).ifPresentOrElse(step, () -> ask(step)));
        if (outcome.getComponentCount() > 0) {
            dialog("That did not work", outcome).open();
        }
    }

    /** A small dialog that closes with a button, or when the screen is left. */
    static Dialog dialog(String title, com.vaadin.flow.component.Component... content) {
        Dialog dialog = new Dialog(content);
        dialog.setHeaderTitle(title);
        dialog.addClassName("catalogue-dialog");
        dialog.setCloseOnOutsideClick(false);
        dialog.addAttachListener(attached -> {
            Registration leaving = attached.getUI().addAfterNavigationListener(event -> dialog.close());
            dialog.addDetachListener(detached -> leaving.remove());
        });
        dialog.getFooter().add(new Button("Close", click -> dialog.close()));
        return dialog;
    }

    private void ask(Consumer<String> step) {
        if (!signIn.possible()) {
            dialog("No editor yet", SignInForm.readOnlyHint()).open();
            return;
        }
        Dialog dialog = dialog("Sign in");
        dialog.add(new SignInForm(signIn, () -> {
            dialog.close();
            asEditor(step);
        }));
        dialog.open();
    }

    private static void announce(Revision revision) {
        Dialog dialog = dialog("Published");
        Anchor plan = new Anchor(ProfilePanel.planLink(revision), "Plan with this profile");
        Anchor profile = new Anchor(InstrumentsView.link(revision.id()), "See the profile");
        dialog.add(Layouts.box("stack", published(revision), Layouts.box("row links", profile, plan)));
        dialog.open();
    }

    static Notice published(Revision revision) {
        return Notice.success("Published " + revision.reference() + "."
                + (revision.number() > 1 ? " Links to earlier revisions keep their numbers." : ""));
    }
}
