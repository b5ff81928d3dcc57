/**
 * The stability of a receiver and the drift that follows from it: Eqs. 14–25 of Ossenkopf (2008, A&amp;A 479, 915). A
 * {@link org.allanplanner.engine.model.Stability} is all that an analysis hands to a plan.
 */
package org.allanplanner.engine.model;
