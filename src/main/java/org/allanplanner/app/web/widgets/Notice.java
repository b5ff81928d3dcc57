package org.allanplanner.app.web.widgets;

import com.vaadin.flow.component.html.Div;
import java.util.List;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;

/** A message that stays on the page. More components, such as a button, can be added to it. */
public final class Notice extends Div {
    private Notice(String kind, String text) {
        addClassNames("notice", "notice-" + kind);
        add(Symbols.in(text));
    }

    public static Notice info(String text) {
        return new Notice("info", text);
    }

    public static Notice success(String text) {
        return new Notice("success", text);
    }

    public static Notice warning(String text) {
        return new Notice("warning", text);
    }

    /** A notice that screen readers announce at once. */
    public static Notice error(String text) {
        Notice notice = new Notice("error", text);
        notice.getElement().setAttribute("role", "alert");
        return notice;
    }

    /** One line for each problem. */
    public static Notice of(InvalidInputException refusal) {
        return error(Vocabulary.LABELS.translate(refusal));
    }

    /** A stack of notices, which takes no room when there is no warning. */
    public static Div all(List<Warning> warnings) {
        Div stack = new Div();
        stack.addClassName("notices");
        for (Warning warning : warnings) {
            Notice notice = warning(Vocabulary.LABELS.translate(warning));
            notice.getElement().setAttribute("data-code", warning.code());
            stack.add(notice);
        }
        return stack;
    }
}
