package org.allanplanner.app.web;

import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Footer;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.engine.Version;

/** The navigation around every screen. It is left out when the address has {@code ?embed}. */
@AnonymousAllowed
@JsModule("context://charts.js")
public final class MainLayout extends Div implements RouterLayout, AfterNavigationObserver {
    private final Header header = new Header();
    private final Main main = new Main();
    private final Footer footer = new Footer();
    private final transient Map<String, Anchor> links = new LinkedHashMap<>();

    public MainLayout() {
        addClassName("app");
        links.put("", new Anchor("./", "Plan"));
        links.put("analyse", new Anchor("analyse", "Analyse"));
        links.put("instruments", new Anchor("instruments", "Instruments"));
        links.put("how-it-works", new Anchor("how-it-works", "How it works"));
        Anchor api = new Anchor("swagger-ui.html", "API");
        api.setRouterIgnore(true);
        Nav nav = new Nav();
        nav.setAriaLabel("Screens");
        links.values().forEach(nav::add);
        nav.add(api);

        Span brand = new Span("Allan Planner");
        brand.addClassName("brand");
        header.addClassName("app-header");
        header.add(brand, nav);
        header.getElement().appendChild(new Element("allan-theme-switch"));

        footer.addClassName("app-footer");
        footer.add("Allan Planner " + Version.current() + " · ");
        footer.add(new Anchor("glossary", "Glossary"));
        footer.add(" · Method: ");
        footer.add(new Anchor("https://doi.org/10.1051/0004-6361:20079188", "Ossenkopf 2008, A&A 479, 915"));
        add(header, main, footer);
    }

    @Override
    public void showRouterLayoutContent(HasElement content) {
        main.getElement().appendChild(content.getElement());
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        boolean embedded =
                event.getLocation().getQueryParameters().getParameters().containsKey("embed");
        header.setVisible(!embedded);
        footer.setVisible(!embedded);
        String screen = event.getLocation().getFirstSegment();
        boolean found = event.getActiveChain().stream().noneMatch(NotFoundView.class::isInstance);
        if (found && (screen.equals("analyse") || screen.equals("compare"))) {
            // From another screen, the link leads back to the work that was open.
            screen = "analyse";
            Objects.requireNonNull(links.get(screen))
                    .setHref(event.getLocation().getPath());
        }
        String current = screen;
        links.forEach((path, link) ->
                link.getElement().setAttribute("aria-current", path.equals(current) ? "page" : "false"));
    }
}
