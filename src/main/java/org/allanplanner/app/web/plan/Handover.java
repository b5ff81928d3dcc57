package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.QueryParameters;
import java.util.Optional;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * An analysis on its way to the Plan screen, whose address names it so that a reload finds it again.
 *
 * @param id under which the {@link Store} has it
 * @param name the run's name, for the user
 * @param analysis the analysis as it is saved
 * @param use {@code spectroscopic} or {@code total_power}
 * @param run the run, for the replay, or null if it is gone; the sender keeps it open and closes it
 */
public record Handover(
        String id,
        String name,
        JsonNode analysis,
        String use,
        @Nullable Run run) {
    /** The name of the id in the Plan screen's address. It is no part of a plan's link. */
    static final String PARAMETER = "analysis";

    /** Where analyses are kept. */
    public interface Store {
        /** What was last handed over under this id, if it is still kept for the browser that is being answered. */
        Optional<Handover> handover(String id);
    }

    /** Opens the Plan screen with the analysis that is kept under this id. */
    public static void open(UI ui, String id) {
        ui.navigate(PlanView.class, QueryParameters.of(PARAMETER, id));
    }

    public Handover withoutRun() {
        return new Handover(id, name, analysis, use, null);
    }

    /** The stabilities of the analysis, as a request for one use. */
    JsonNode request(String wanted) {
        return RequestDocuments.override(analysis, Json.object().put("use", wanted));
    }
}
