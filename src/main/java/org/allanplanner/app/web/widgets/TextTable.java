package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.dom.Element;
import java.util.List;

/** A short, plain table that scrolls sideways on a phone. The first cell of a row is its heading. */
public final class TextTable extends Div {
    private final Element body = new Element("tbody");

    /** The name is for screen readers. Headings may hold {@link Symbols} markup; with none there is no heading row. */
    public TextTable(String name, List<String> headings) {
        addClassName("table");
        getElement()
                .setAttribute("role", "group")
                .setAttribute("aria-label", name)
                .setAttribute("tabindex", "0");
        Element table = new Element("table");
        if (!headings.isEmpty()) {
            Element row = new Element("tr");
            for (String heading : headings) {
                Element cell = heading.isEmpty() ? new Element("td") : new Element("th").setAttribute("scope", "col");
                row.appendChild(cell.appendChild(GlossaryTerm.linkedIn(heading).getElement()));
            }
            table.appendChild(new Element("thead").appendChild(row));
        }
        getElement().appendChild(table.appendChild(body));
    }

    /** Adds a row. A cell is a component, or else is shown as plain text. */
    public TextTable row(Object... cells) {
        Element row = new Element("tr");
        for (Object content : cells) {
            Element cell =
                    row.getChildCount() == 0 ? new Element("th").setAttribute("scope", "row") : new Element("td");
            cell.appendChild(
                    content instanceof Component component
                            ? component.getElement()
                            : Element.createText(content.toString()));
            row.appendChild(cell);
        }
        body.appendChild(row);
        return this;
    }
}
