package org.allanplanner.misbuilt.engine.analysis;

import org.allanplanner.misbuilt.engine.planning.MisbuiltPlanner;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltAnalyser {
    MisbuiltPlanner planner();
}
