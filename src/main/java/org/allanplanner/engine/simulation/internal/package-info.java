/** What the app needs of the simulator beyond its public interface. It may change in any release. */
package org.allanplanner.engine.simulation.internal;
