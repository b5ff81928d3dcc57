package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.allanplanner.app.web.MainLayout;

/** The Plan screen. */
@Route(value = "", layout = MainLayout.class)
@PageTitle("Plan · Allan Planner")
@AnonymousAllowed
public final class PlanView extends Div {
    public PlanView() {
        add(new H1("Plan"));
    }
}
