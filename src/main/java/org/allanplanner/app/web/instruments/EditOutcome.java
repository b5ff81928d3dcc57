package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.html.Div;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.engine.InvalidInputException;

/** The place where a step that uses the catalogue tells why it failed. It takes no room until then. */
final class EditOutcome extends Div {
    EditOutcome() {
        addClassName("notices");
        getElement().setAttribute("aria-live", "polite");
    }

    void of(Runnable step) {
        removeAll();
        try {
            step.run();
        } catch (InvalidInputException e) {
            show(Notice.error(ProfileWords.LABELS.translate(e)));
        } catch (UnavailableException e) {
            show(Notice.error(ProfileWords.LABELS.translate(String.valueOf(e.getMessage()))));
        }
    }

    void show(Notice notice) {
        removeAll();
        add(notice);
    }
}
