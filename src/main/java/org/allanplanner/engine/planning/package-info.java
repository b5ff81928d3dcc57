/**
 * From a stability to an observing plan: the best phase length, its noise, and the time that an rms takes. Eqs. 23–27 of
 * Ossenkopf (2008, A&amp;A 479, 915), with second loops and maps. Start at
 * {@link org.allanplanner.engine.planning.Planner}. Values are in seconds, hertz and kelvin.
 */
package org.allanplanner.engine.planning;
