package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.app.plot.Typography;

/** Sets the app's own wording, in which <code>t_{A}′</code> has a subscript and {@code **29 s**} is bold. */
public final class Symbols {
    private static final Pattern MARKUP = Pattern.compile("_\\{([^}]*)}|\\*\\*(.+?)\\*\\*");

    private static final Pattern SYMBOL_OR_QUANTITY =
            Pattern.compile("\\b(t_[Asd]|B_Fl|T_(?:A|sys|mb|rx))\\b|" + Typography.QUANTITY + "|R-S-S-R");
    private static final Pattern SPACE_BEFORE_UNIT = Pattern.compile("(?<=\\d) (?=" + Typography.UNIT + ")");

    private Symbols() {}

    /** Any text, the user's too, with no markup but with subscripts in the usual symbols, such as t_A′ and B_Fl. */
    public static Span in(String text) {
        Span span = new Span();
        appendText(span.getElement(), text);
        return span;
    }

    /** For a place that takes only plain text: with no break between a number and its unit. */
    public static String unbroken(String text) {
        return SPACE_BEFORE_UNIT.matcher(text).replaceAll("\u00a0");
    }

    public static Span of(String text) {
        Span span = new Span();
        append(span.getElement(), text);
        return span;
    }

    private static void append(Element parent, String text) {
        Matcher markup = MARKUP.matcher(text);
        int done = 0;
        while (markup.find()) {
            appendText(parent, text.substring(done, markup.start()));
            boolean subscript = markup.group(1) != null;
            Element child = new Element(subscript ? "sub" : "strong");
            append(child, markup.group(subscript ? 1 : 2));
            parent.appendChild(child);
            done = markup.end();
        }
        appendText(parent, text.substring(done));
    }

    private static void appendText(Element parent, String text) {
        Matcher symbol = SYMBOL_OR_QUANTITY.matcher(text);
        int done = 0;
        while (symbol.find()) {
            boolean subscript = symbol.group(1) != null;
            parent.appendChild(Element.createText(text.substring(done, symbol.start() + (subscript ? 1 : 0))));
            parent.appendChild(
                    subscript
                            ? new Element("sub").setText(symbol.group().substring(2))
                            : new Element("span")
                                    .setAttribute("class", "unbroken")
                                    .setText(symbol.group()));
            done = symbol.end();
        }
        parent.appendChild(Element.createText(text.substring(done)));
    }
}
