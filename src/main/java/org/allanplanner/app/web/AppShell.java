package org.allanplanner.app.web;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;

/** The settings of the page that holds every screen. Addresses are relative, so that a path prefix works. */
@Push
public class AppShell implements AppShellConfigurator {
    private static final String ICON =
            "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 32 32'%3E"
                    + "%3Crect width='32' height='32' rx='7' fill='%230b6a9c'/%3E%3Cpath d='M6 8l8 13q3 5 6 0l6-9' fill='none'"
                    + " stroke='white' stroke-width='3' stroke-linecap='round'/%3E%3C/svg%3E";

    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("Allan Planner");
        settings.addMetaTag("description", "Plans switched radio observations from the stability of the receiver.");
        settings.addLink("stylesheet", "styles.css");
        settings.addLink("icon", ICON);
    }
}
