package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.List;
import org.allanplanner.app.web.widgets.Layouts;

/** The way back to the work that the server keeps for this browser. */
final class KeptList extends Div {
    KeptList() {
        addClassNames("stack", "kept");
    }

    void show(WorkShelf shelf, String browser) {
        List<KeptWork> kept = shelf.of(browser);
        Div list = Layouts.box("card");
        for (KeptWork work : kept) {
            Button delete = new Button("Delete", click -> {
                shelf.discard(work);
                show(shelf, browser);
            });
            delete.addThemeVariants(ButtonVariant.LUMO_TERTIARY);
            delete.setAriaLabel("Delete " + work.title());
            list.add(Layouts.box("kept-work", new Anchor(work.address(), work.title()), delete));
        }
        removeAll();
        add(new H2("Or go back to your work"), list);
        setVisible(!kept.isEmpty());
    }
}
