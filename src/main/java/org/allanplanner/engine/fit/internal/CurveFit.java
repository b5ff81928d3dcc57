package org.allanplanner.engine.fit.internal;

import org.allanplanner.engine.model.internal.TermSum;

/**
 * The curve on which plans rest, for one spectrum.
 *
 * @param measured the curve through the points, before Eq. 16
 * @param planned what a plan takes: after Eq. 16, with a filter's noise as white noise, and with the drift of a limit
 * @param mixed whether it holds more than white noise and one power law
 * @param misses whether some point lies far from it
 * @param bandwidthKnown false if drift hides the radiometric noise
 * @param filterTime the time constant of a filter in the detector in seconds, or 0
 */
public record CurveFit(
        TermSum measured, TermSum planned, boolean mixed, boolean misses, boolean bandwidthKnown, double filterTime) {}
