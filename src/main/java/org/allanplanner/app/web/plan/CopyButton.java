package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** Copies a text. The text is in the browser beforehand, since browsers allow copying only during the click. */
@Tag("allan-copy-button")
final class CopyButton extends Component {
    CopyButton(String label) {
        getElement().setProperty("label", label);
    }

    /** An empty text disables the button. */
    void setText(String text) {
        getElement().setProperty("text", text);
    }
}
