package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/** The charts of a plan. Immutable. */
public final class Curves {
    private final Plan plan;
    private final List<Curve> ofTiming;

    Curves(Plan plan) {
        this.plan = plan;
        ofTiming = PlanCurves.of(plan);
    }

    /** The plan's noise against its phase length in seconds: {@code phase}. */
    public Curve phase() {
        return ofTiming.get(0);
    }

    /** {@code phase}, and then {@code outer_phase} or {@code scan} if the mode has one. */
    public List<Curve> ofTiming() {
        return ofTiming;
    }

    /** {@code fig10} to {@code fig13} of the paper, which are for one symmetric loop. Each call works them out. */
    public List<Curve> ofPaper() {
        return PaperFigures.of(plan.solution());
    }

    /** {@code transmission} and {@code water_vapour} if the atmosphere is modelled. Each call works them out. */
    public List<Curve> ofSky() {
        return SkyCurves.of(plan);
    }

    /** The curves of the timing, of the paper and of the sky, in that order. */
    public List<Curve> all() {
        return Stream.of(ofTiming, ofPaper(), ofSky()).flatMap(List::stream).toList();
    }

    /** The curves document, with each curve under its name. */
    public ObjectNode toJson() {
        ObjectNode json = PlanJson.header("curves");
        all().forEach(curve -> json.set(curve.name(), curve.toJson()));
        json.set("tolerance", PlanJson.tolerance(plan));
        json.set("inputs", plan.request().toJson());
        return json;
    }
}
