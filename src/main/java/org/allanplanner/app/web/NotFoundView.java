package org.allanplanner.app.web;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.ParentLayout;
import com.vaadin.flow.server.HttpStatusCode;
import com.vaadin.flow.server.auth.AnonymousAllowed;

/** What an address shows that leads to no screen. */
@ParentLayout(MainLayout.class)
@PageTitle("No such page · Allan Planner")
@AnonymousAllowed
public final class NotFoundView extends Div implements HasErrorParameter<NotFoundException> {
    public NotFoundView() {
        addClassNames("article", "stack");
        Paragraph advice = new Paragraph("Check that the address is whole and rightly spelt, or ");
        advice.add(new Anchor("./", "plan an observation"));
        advice.add(".");
        add(new H1("There is no such page"), advice);
    }

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> parameter) {
        return HttpStatusCode.NOT_FOUND.getCode();
    }
}
