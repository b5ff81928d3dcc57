package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.function.Consumer;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.engine.simulation.Example;

/** The simulated runs, for a visitor who has no run at hand. */
final class ExampleList extends Div {
    ExampleList(Consumer<Example> onChoice) {
        Div cards = Layouts.box("examples");
        for (Example example : Example.values()) {
            Span description = new Span(example.description());
            description.addClassName("muted");
            NativeButton card = new NativeButton();
            card.addClassName("card");
            card.add(new Span(example.title()), description);
            card.addClickListener(click -> onChoice.accept(example));
            cards.add(card);
        }
        addClassName("stack");
        add(new H2("Or try an example"), cards);
    }
}
