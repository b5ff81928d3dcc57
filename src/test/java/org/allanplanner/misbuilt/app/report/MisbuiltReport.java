package org.allanplanner.misbuilt.app.report;

import com.vaadin.flow.component.Component;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.apache.commons.math3.analysis.UnivariateFunction;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltReport {
    Component draw(UnivariateFunction physics);

    AllanFilter filter();

    default double alpha(Analysis analysis) {
        return analysis.toJson().at("/total_power/stability/alpha").asDouble();
    }
}
