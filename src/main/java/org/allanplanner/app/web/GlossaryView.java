package org.allanplanner.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;

/** Shows the manual's glossary, which the build copies into the jar. Each entry is a heading and plain text. */
@Route(value = "glossary", layout = MainLayout.class)
@PageTitle("Glossary · Allan Planner")
@AnonymousAllowed
public final class GlossaryView extends Div {
    public GlossaryView() throws IOException {
        addClassNames("article", "stack");
        add(new H1("Glossary"));
        try (InputStream page = Objects.requireNonNull(GlossaryView.class.getResourceAsStream("/glossary.md"))) {
            Stream.of(new String(page.readAllBytes(), UTF_8).split("(?m)^## ", -1))
                    .skip(1)
                    .forEach(entry -> add(entry(entry.split("\\R", 2))));
        }
        // The browser looks for the address's fragment before the entries arrive, and the router then scrolls to the
        // top.
        getElement().executeJs("""
                const entry = document.getElementById(location.hash.slice(1));
                entry?.classList.add('sought');
                setTimeout(() => entry?.scrollIntoView({block: 'center'}));""");
    }

    private static Div entry(String[] termAndText) {
        Div entry = Layouts.box("glossary-entry", new H2(termAndText[0]), new Paragraph(Symbols.in(termAndText[1])));
        entry.setId(termAndText[0].toLowerCase(Locale.ROOT).replace(' ', '-'));
        return entry;
    }
}
