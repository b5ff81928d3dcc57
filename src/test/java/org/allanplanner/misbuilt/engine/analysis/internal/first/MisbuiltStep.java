package org.allanplanner.misbuilt.engine.analysis.internal.first;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltStep {
    org.allanplanner.misbuilt.engine.analysis.internal.second.MisbuiltStep next();
}
