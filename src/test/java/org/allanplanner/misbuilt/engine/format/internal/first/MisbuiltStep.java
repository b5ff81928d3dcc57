package org.allanplanner.misbuilt.engine.format.internal.first;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltStep {
    org.allanplanner.misbuilt.engine.format.internal.second.MisbuiltStep next();
}
