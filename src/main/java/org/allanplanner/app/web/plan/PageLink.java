package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import org.allanplanner.engine.internal.Json;

/** Keeps the link to the plan in the address bar and, in a frame, posts each answer to the page around it. */
@Tag("allan-page-link")
final class PageLink extends Component {
    private boolean embedded;

    /** Turns the messages on or off. They go only to a parent on one of these origins, or on the app's own. */
    void embed(boolean embedded, List<String> origins) {
        this.embedded = embedded;
        getElement().setProperty("origins", embedded ? String.join(" ", origins) : "");
        getElement().setProperty("message", "");
    }

    void show(String query, Answer answer) {
        getElement().setProperty("query", query).setProperty("embedded", embedded);
        if (embedded) {
            ObjectNode message = Json.object().put("type", "allan-planner");
            message.set("plan", answer.plan() == null ? null : answer.plan().toJson());
            var problems = message.putArray("problems");
            answer.problems()
                    .forEach(problem ->
                            problems.addObject().put("field", problem.field()).put("message", problem.message()));
            getElement().setProperty("message", Json.write(message));
        }
    }
}
