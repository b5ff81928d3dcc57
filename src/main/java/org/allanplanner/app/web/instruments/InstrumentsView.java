package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletRequest;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.Draft;
import org.allanplanner.app.catalogue.NoSuchProfileException;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.security.SignIn;
import org.allanplanner.app.web.MainLayout;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;

/** The profiles with their sources and history. {@code ?profile=id} or {@code id@revision} says which is shown. */
@Route(value = "instruments", layout = MainLayout.class)
@PageTitle("Instruments · Allan Planner")
public final class InstrumentsView extends Div implements BeforeEnterObserver {
    private static final Comparator<Revision> REAL_ONES_FIRST = Comparator.<Revision, Boolean>comparing(
                    revision -> revision.profile().retired())
            .thenComparing(revision -> revision.profile().example())
            .thenComparing(revision -> revision.profile().name(), String.CASE_INSENSITIVE_ORDER);

    private final transient Catalogue catalogue;
    private final transient SignIn signIn;
    private final transient Publishing publishing;
    private final Div actions = Layouts.box("row");
    private final EditOutcome outcome = new EditOutcome();
    private final Div body = Layouts.box("stack");
    private String reference = "";

    InstrumentsView(Catalogue catalogue, SignIn signIn, Publishing publishing) {
        this.catalogue = catalogue;
        this.signIn = signIn;
        this.publishing = publishing;
        addClassNames("stack", "instruments");
        Paragraph purpose =
                new Paragraph("Stability values that instrument teams have published, each with its source.");
        purpose.addClassName("muted");
        add(Layouts.box("spread", new Div(new H1("Instruments"), purpose), actions), outcome, body);
    }

    static String link(String reference) {
        return "instruments?profile=" + reference;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        reference = event.getLocation()
                .getQueryParameters()
                .getSingleParameter("profile")
                .orElse("");
        refresh();
    }

    private void refresh() {
        actions.removeAll();
        body.removeAll();
        outcome.of(() -> {
            Optional<String> editor = signIn.editor(VaadinServletRequest.getCurrent());
            List<Revision> profiles =
                    catalogue.all().stream().sorted(REAL_ONES_FIRST).toList();
            Revision shown = chosen(profiles);
            List<Revision> history = catalogue.history(shown.id());
            Revision current = history.get(history.size() - 1);
            Div panels = Layouts.box(
                    "stack",
                    new ProfilePanel(
                            shown, current, editor.isPresent() && shown.equals(current) ? changes(current) : List.of()),
                    new History(
                            history, revision -> catalogue.analysis(revision).orElseThrow()));
            body.add(Layouts.box("instruments-columns", menu(profiles, shown), panels));
            actions.add(new Download("Export all", "catalogue.json", "application/json", catalogue::exportJson));
            if (editor.isPresent()) {
                addEditorActions(editor.get());
            } else if (signIn.possible()) {
                actions.add(new Button("Sign in to publish", click -> publishing.asEditor(name -> refresh())));
            } else {
                body.addComponentAsFirst(SignInForm.readOnlyHint());
            }
        });
    }

    private Revision chosen(List<Revision> profiles) {
        try {
            return reference.isBlank() ? profiles.get(0) : catalogue.get(reference);
        } catch (NoSuchProfileException e) {
            outcome.show(Notice.of(e));
            return profiles.get(0);
        }
    }

    private static Nav menu(List<Revision> profiles, Revision shown) {
        Nav menu = new Nav();
        menu.setAriaLabel("Profiles");
        menu.addClassNames("card", "profile-menu");
        for (Revision revision : profiles) {
            Span detail = new Span(revision.reference() + " ");
            detail.addClassName("muted");
            if (revision.profile().example()) {
                detail.add(ProfilePanel.tag("example"));
            }
            if (revision.profile().retired()) {
                detail.add(ProfilePanel.tag("retired"));
            }
            Anchor entry =
                    new Anchor(link(revision.id()), new Span(revision.profile().name()), detail);
            entry.getElement()
                    .setAttribute("aria-current", String.valueOf(revision.id().equals(shown.id())));
            menu.add(entry);
        }
        return menu;
    }

    private void addEditorActions(String editor) {
        actions.add(
                new Button("Import…", click -> openImport()),
                new Button(
                        "New profile",
                        click -> RevisionDialog.byHand(publishing, null, this::published)
                                .open()),
                new Button("Sign out " + editor, click -> {
                    signIn.signOut(VaadinServletRequest.getCurrent());
                    refresh();
                }));
    }

    private List<Component> changes(Revision current) {
        return List.of(
                new Button(
                        "Revise",
                        click -> RevisionDialog.byHand(publishing, current, this::published)
                                .open()),
                new Button(current.profile().retired() ? "Restore…" : "Retire…", click -> openRetiring(current)));
    }

    private void openImport() {
        Dialog dialog = Publishing.dialog("Import a catalogue");
        dialog.add(new ImportForm(publishing, imported -> {
            dialog.close();
            refresh();
            outcome.add(Notice.success(imported.sentence()));
        }));
        dialog.open();
    }

    private void openRetiring(Revision current) {
        boolean retire = !current.profile().retired();
        String verb = retire ? "Retire" : "Restore";
        Paragraph meaning = new Paragraph(
                retire
                        ? "It will no longer be offered for planning. Its history stays, and so do links to its revisions."
                        : "It will be offered for planning again.");
        TextArea reason = new TextArea("Reason");
        EditOutcome failure = new EditOutcome();
        Dialog dialog = Publishing.dialog(verb + " " + current.id(), Layouts.box("stack", meaning, reason, failure));
        Button confirm = new Button(
                verb,
                click -> publishing.asEditor(editor -> failure.of(() -> {
                    // It changes no value, so it can follow whatever has been published meanwhile.
                    Revision latest = catalogue.get(current.id());
                    Revision revision = catalogue.publish(
                            Draft.ofRetiring(latest, retire, reason.getValue()), latest.number(), editor);
                    dialog.close();
                    published(revision);
                })));
        confirm.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        dialog.getFooter().add(confirm);
        dialog.open();
    }

    private void published(Revision revision) {
        reference = revision.id();
        getUI().ifPresent(ui -> ui.getPage().getHistory().replaceState(null, link(reference)));
        refresh();
        outcome.add(Publishing.published(revision));
    }
}
