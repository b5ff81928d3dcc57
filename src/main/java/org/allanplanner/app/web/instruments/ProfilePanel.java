package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Code;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.app.catalogue.Profile;
import org.allanplanner.app.catalogue.ProfileText;
import org.allanplanner.app.catalogue.ProfileValue;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.app.catalogue.ValueSource;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;

/** One revision of a profile: each value with its source. */
final class ProfilePanel extends Div {
    ProfilePanel(Revision shown, Revision current, List<Component> editorActions) {
        addClassNames("card", "stack", "profile");
        Profile profile = shown.profile();
        Anchor plan = new Anchor(planLink(shown), "Plan with this profile");
        plan.addClassNames("button", "main-action");
        Div actions = Layouts.box("row", plan);
        if (shown.hasAnalysis()) {
            Anchor analysis = new Anchor(History.analysisLink(shown), "See its analysis");
            analysis.addClassName("button");
            actions.add(analysis);
        }
        actions.add(editorActions);
        Paragraph byline = new Paragraph(
                new Code(shown.reference()), new Span(" · " + History.day(shown) + " · " + shown.author()));
        byline.addClassName("muted");
        add(Layouts.box("spread", new Div(new H2(profile.name()), byline), actions));
        if (current.profile().retired()) {
            add(Notice.warning("This profile is retired (“" + current.reason()
                    + "”). It is no longer offered, but links" + " to its revisions still give the same plans."));
        }
        if (shown.number() != current.number()) {
            Notice older = Notice.info("This is an earlier revision. ");
            older.add(new Anchor(InstrumentsView.link(current.id()), "See revision " + current.number()));
            add(older);
        }
        if (!profile.description().isEmpty()) {
            add(new Paragraph(profile.description()));
        }
        if (profile.example()) {
            add(Notice.info("An example: do not base a proposal on it."));
        }
        ProfileValue.sections().forEach(section -> addSection(profile, section));
    }

    static String planLink(Revision revision) {
        return "./?instrument=" + revision.reference();
    }

    static Span tag(String text) {
        Span tag = new Span(text);
        tag.addClassNames("tag", "tag-" + text);
        return tag;
    }

    private void addSection(Profile profile, String section) {
        List<ProfileValue> held =
                ProfileValue.in(section).stream().filter(profile::holds).toList();
        if (held.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(section, List.of());
        table.addClassName("values");
        for (ProfileValue value : held) {
            Span symbol = Symbols.of(value.symbol());
            symbol.addClassName("symbol");
            Span number = new Span();
            if (value.isTable()) {
                Stream.of(ProfileText.value(profile, value).split("; ", -1)).forEach(line -> number.add(new Div(line)));
            } else {
                number.add(ProfileText.value(profile, value) + " ");
            }
            String interval = ProfileText.interval(profile, value);
            if (!interval.isEmpty()) {
                Span range = new Span("68 %: " + interval);
                range.addClassName("interval");
                number.add(range);
            }
            table.row(
                    new Span(new Span(value.label() + " "), symbol),
                    number,
                    tag(ProfileText.basis(profile, value)),
                    profile.source(value).map(ValueSource::text).orElse(""));
        }
        Div part = new Div(new H3(ProfileText.heading(profile, section)), table);
        for (String note : ProfileText.notes(profile, section)) {
            Paragraph words = new Paragraph(Vocabulary.LABELS.translate(note));
            words.addClassName("muted");
            part.add(words);
        }
        add(part);
    }
}
