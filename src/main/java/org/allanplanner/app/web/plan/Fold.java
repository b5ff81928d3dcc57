package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Span;

/** A part of the screen that opens on demand. What it shows of a plan is worked out only while it is open. */
final class Fold extends NativeDetails {
    private final Span note = new Span();
    private transient Runnable pending = () -> {};

    Fold(String title, Component content) {
        addClassName("fold");
        note.addClassName("fold-note");
        getSummary().add(new Span(title), note);
        setContent(content);
        addToggleListener(event -> catchUp());
    }

    /** A few words at the end of the title. */
    void setNote(String text) {
        if (!note.getText().equals(text)) {
            note.setText(text);
        }
    }

    void open() {
        setOpen(true);
    }

    boolean holds(Component field) {
        return field.getParent().filter(getContent()::equals).isPresent();
    }

    /** Fills the content now if it can be seen, and otherwise when it is opened. */
    void whenOpen(Runnable fill) {
        pending = fill;
        catchUp();
    }

    private void catchUp() {
        if (isOpen()) {
            pending.run();
            pending = () -> {};
        }
    }
}
