package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.function.Consumer;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.simulation.Example;

/** The simulated runs, for a visitor who has no run at hand. */
final class ExampleList extends Div {
    ExampleList(Consumer<Example> onChoice) {
        Div cards = Layouts.box("examples");
        for (Example example : Example.values()) {
            cards.add(card(example.title(), example.description(), () -> onChoice.accept(example)));
        }
        addClassName("stack");
        add(new H2("Or try an example"), cards);
    }

    /** A large button that explains itself. */
    static NativeButton card(String title, String description, Runnable action) {
        Span about = Symbols.in(description);
        about.addClassName("muted");
        NativeButton card = new NativeButton();
        card.addClassName("card");
        card.add(new Span(title), about);
        card.addClickListener(click -> action.run());
        return card;
    }
}
