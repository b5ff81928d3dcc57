package org.allanplanner.misbuilt.engine.planning;

import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.misbuilt.engine.analysis.MisbuiltAnalyser;
import org.springframework.core.env.Environment;

/** Breaks the architecture on purpose, to show that its test can fail. */
public interface MisbuiltPlanner {
    DocumentReader plan(MisbuiltAnalyser analyser, Environment spring);
}
