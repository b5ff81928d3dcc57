package org.allanplanner.misbuilt.app.report;

import com.vaadin.flow.component.Component;
import org.apache.commons.math3.analysis.UnivariateFunction;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltReport {
    Component draw(UnivariateFunction physics);
}
