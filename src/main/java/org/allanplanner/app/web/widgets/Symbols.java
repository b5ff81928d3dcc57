package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets the app's own wording, in which <code>t_{A}′</code> has a subscript and {@code **29 s**} is bold. */
public final class Symbols {
    private static final Pattern MARKUP = Pattern.compile("_\\{([^}]*)}|\\*\\*(.+?)\\*\\*");

    private Symbols() {}

    public static Span of(String text) {
        Span span = new Span();
        append(span.getElement(), text);
        return span;
    }

    private static void append(Element parent, String text) {
        Matcher markup = MARKUP.matcher(text);
        int done = 0;
        while (markup.find()) {
            parent.appendChild(Element.createText(text.substring(done, markup.start())));
            boolean subscript = markup.group(1) != null;
            Element child = new Element(subscript ? "sub" : "strong");
            append(child, markup.group(subscript ? 1 : 2));
            parent.appendChild(child);
            done = markup.end();
        }
        parent.appendChild(Element.createText(text.substring(done)));
    }
}
