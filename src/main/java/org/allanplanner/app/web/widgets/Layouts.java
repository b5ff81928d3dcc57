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
}
