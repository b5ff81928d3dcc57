package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.RequestDocuments;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * An analysis on its way to the Plan screen of the same browser tab.
 *
 * @param name the run's name, for the user
 * @param analysis the analysis as it is saved
 * @param use {@code spectroscopic} or {@code total_power}
 * @param run the run, for the replay, or null if it is gone; the sender keeps it open and closes it
 */
public record Handover(
        String name,
        JsonNode analysis,
        String use,
        @Nullable Run run) {
    /** Opens the Plan screen with this analysis. */
    public void open(UI ui) {
        ComponentUtil.setData(ui, Handover.class, this);
        ui.navigate(PlanView.class);
    }

    /** The stabilities of the analysis, as a request for one use. */
    JsonNode request(String wanted) {
        return RequestDocuments.override(analysis, Json.object().put("use", wanted));
    }

    static @Nullable Handover take(UI ui) {
        Handover waiting = ComponentUtil.getData(ui, Handover.class);
        ComponentUtil.setData(ui, Handover.class, null);
        return waiting;
    }
}
