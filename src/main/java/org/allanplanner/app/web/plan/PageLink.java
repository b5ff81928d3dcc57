package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;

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

    /** Shows the link. The proposal is that of the plans, and is null in the message if there are none. */
    void show(String query, Answer answer, List<Plan> plans, String address) {
        getElement().setProperty("query", query).setProperty("embedded", embedded);
        if (embedded) {
            ObjectNode message = Json.object().put("type", "allan-planner");
            message.set("plan", answer.plan() == null ? null : answer.plan().toJson());
            message.set("proposal", plans.isEmpty() ? null : Proposal.json(plans, address));
            var problems = message.putArray("problems");
            answer.problems()
                    .forEach(problem ->
                            problems.addObject().put("field", problem.field()).put("message", problem.message()));
            getElement().setProperty("message", Json.write(message));
        }
    }
}
