package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** The charts of a plan. Immutable. */
public final class Curves {
    private final Plan plan;
    private final List<Curve> all;

    Curves(Plan plan) {
        this.plan = plan;
        List<Curve> curves = new ArrayList<>(PlanCurves.of(plan));
        curves.addAll(PaperFigures.of(plan.solution()));
        all = List.copyOf(curves);
    }

    /** The plan's noise against its phase length in seconds: {@code phase}. */
    public Curve phase() {
        return all.get(0);
    }

    /**
     * {@code phase}; then {@code outer_phase} or {@code scan} if the mode has one; then {@code fig10} to {@code fig13}
     * of the paper, which are for one symmetric loop.
     */
    public List<Curve> all() {
        return all;
    }

    /** The curves document, with each curve under its name. */
    public ObjectNode toJson() {
        ObjectNode json = PlanJson.header("curves");
        all.forEach(curve -> json.set(curve.name(), curve.toJson()));
        json.set("tolerance", PlanJson.tolerance(plan));
        json.set("inputs", plan.request().toJson());
        return json;
    }
}
