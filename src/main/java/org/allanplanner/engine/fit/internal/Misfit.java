package org.allanplanner.engine.fit.internal;

/**
 * The point that lies furthest from a fit, when chance cannot explain it.
 *
 * @param ratio measured over fitted variance
 */
public record Misfit(double lagS, double ratio) {}
