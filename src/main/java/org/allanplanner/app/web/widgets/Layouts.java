package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;

/** Boxes whose look is given by a class in the style sheet. */
public final class Layouts {
    private Layouts() {}

    /** A box with CSS classes, such as {@code card}, {@code stack}, {@code row} or {@code fields}. */
    public static Div box(String classNames, Component... children) {
        Div box = new Div(children);
        box.setClassName(classNames);
        return box;
    }

    /** Leads the eye and the keyboard to a part of the page, such as the outcome of a button that has gone. */
    public static void reveal(Component part) {
        part.getElement().setAttribute("tabindex", "-1");
        part.getElement().executeJs("this.focus({preventScroll: true}); this.scrollIntoView({block: 'nearest'})");
    }
}
