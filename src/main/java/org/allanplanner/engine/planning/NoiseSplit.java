package org.allanplanner.engine.planning;

/**
 * The shares of a plan's variance, which sum to 1.
 *
 * @param radiometric what the same integrations would give with no dead time and no drift
 * @param deadTime what the time lost in moving adds
 * @param drift what drift adds
 */
public record NoiseSplit(double radiometric, double deadTime, double drift) {}
