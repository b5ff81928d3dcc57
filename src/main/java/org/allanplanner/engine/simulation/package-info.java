/**
 * Simulated stability runs whose truth is known: radiometric noise and power-law drift that obey Eq. 14 of Ossenkopf
 * (2008) at every lag. Start from {@link org.allanplanner.engine.simulation.Simulation} or an {@link
 * org.allanplanner.engine.simulation.Example}.
 */
package org.allanplanner.engine.simulation;
