package org.allanplanner.engine.fit.internal;

import java.util.List;

/**
 * What is known of a run beyond its spectrum, and bears on the terms that may describe it.
 *
 * @param periodsS the periods of the lines in its power spectrum
 * @param filtered whether its dumps look low-pass filtered
 * @param trend whether it has a steady trend that one power law cannot explain
 */
public record Disturbances(List<Double> periodsS, boolean filtered, boolean trend) {}
