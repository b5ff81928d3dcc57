package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;

/** Picks an instrument's profile, and tells where the form departs from it. */
final class ProfilePicker extends Div {
    private static final String OWN = "";

    private final transient Catalogue catalogue;
    private final transient Consumer<UnaryOperator<SetUp>> onChange;
    private final transient Map<String, String> names = new LinkedHashMap<>();
    private final Select<String> select = new Select<>();
    private final Div changes = Layouts.box("notices profile-changes");

    /** The reference that the help text is about. */
    private String described = "?";

    ProfilePicker(Catalogue catalogue, Consumer<UnaryOperator<SetUp>> onChange) {
        this.catalogue = catalogue;
        this.onChange = onChange;
        addClassName("profile-picker");
        names.put(OWN, "My own values");
        try {
            catalogue.offered().forEach(revision -> names.put(revision.reference(), name(revision)));
        } catch (UnavailableException e) {
            add(Notice.warning("The instrument profiles cannot be reached just now. Typed values still work."));
        }
        select.setLabel("Instrument");
        select.setWidthFull();
        select.setManualValidation(true);
        select.setItemLabelGenerator(reference -> names.getOrDefault(reference, reference));
        select.setItems(List.copyOf(names.keySet()));
        select.addValueChangeListener(event -> {
            if (event.isFromClient() && event.getValue() != null) {
                onChange.accept(setUp -> setUp.withInstrument(event.getValue()));
            }
        });
        add(select);
    }

    /** The list of changes, which belongs below the inputs so that they do not move while the user types. */
    Div changes() {
        return changes;
    }

    /** Shows the profile of a set-up, and gives the inputs in which the user has replaced its values. */
    List<Input> show(Answer answer) {
        SetUp setUp = answer.setUp();
        describe(setUp.text(SetUp.INSTRUMENT));
        String problem = answer.problems().stream()
                .filter(found -> found.field().equals(SetUp.INSTRUMENT))
                .map(Vocabulary.LABELS::translate)
                .collect(Collectors.joining(" "));
        select.setErrorMessage(problem);
        select.setInvalid(!problem.isEmpty());

        SetUp profile = setUp.profile();
        List<Input> changed = setUp.differencesFrom(profile).stream()
                .filter(input -> !profile.text(input.path()).isEmpty())
                .filter(input -> !input.path().matches(".*(\\.intervals\\..*|_is)") || setUp.gives(input.path()))
                .toList();
        changes.removeAll();
        if (!changed.isEmpty()) {
            Notice notice = Notice.info(changed.stream()
                    .map(input -> input.label() + ": " + (setUp.show(input).isEmpty() ? "replaced" : setUp.show(input))
                            + " (profile: " + profile.show(input) + ")")
                    .collect(Collectors.joining("\n", "Changed from the profile\n", "\n")));
            notice.add(new Button("Restore the profile", click -> {
                onChange.accept(ProfilePicker::restore);
                select.focus();
            }));
            changes.add(notice);
        }
        return changed;
    }

    private static SetUp restore(SetUp setUp) {
        SetUp profile = setUp.profile();
        SetUp restored = setUp.without("format_version").without("stability.allan_minimum_time_s");
        for (Input input : setUp.differencesFrom(profile)) {
            if (!profile.text(input.path()).isEmpty()) {
                restored = restored.without(input.path());
            }
        }
        String temperature = profile.text("system_temperature_k");
        // To give it withdraws the weather, but not the source.
        return temperature.isEmpty()
                ? restored
                : restored.with("system_temperature_k", temperature).without("system_temperature_k");
    }

    private void describe(String reference) {
        if (reference.equals(described)) {
            return;
        }
        described = reference;
        Div help = new Div(reference.isEmpty() ? "Pick a published profile to fill in the receiver." : "");
        String name = reference;
        try {
            if (!reference.isEmpty()) {
                Revision revision = catalogue.get(reference);
                name = name(revision) + (names.containsKey(reference) ? "" : ", revision " + revision.number());
                help.add(standing(revision) + " ");
                help.add(new Anchor("instruments?profile=" + revision.reference(), "Sources and history"));
            }
        } catch (InvalidInputException | UnavailableException e) {
            help.setText("This server cannot show that profile.");
        }
        if (names.putIfAbsent(reference, name) == null) {
            select.setItems(List.copyOf(names.keySet()));
        }
        select.setValue(reference);
        select.setHelperComponent(help);
    }

    private String standing(Revision revision) {
        Revision latest = catalogue.get(revision.id());
        String standing = "Revision " + revision.number();
        if (latest.profile().retired()) {
            return standing + " of a retired profile.";
        }
        if (latest.number() > revision.number()) {
            return standing + "; revision " + latest.number() + " is newer.";
        }
        return standing + (revision.profile().example() ? "; an example, not for proposals." : ".");
    }

    private static String name(Revision revision) {
        return revision.profile().name() + (revision.profile().example() ? " (example)" : "");
    }
}
