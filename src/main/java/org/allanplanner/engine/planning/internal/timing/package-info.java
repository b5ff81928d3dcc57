/** Eqs. 23–27: the variance of each switching pattern, and the search for its best timing. */
package org.allanplanner.engine.planning.internal.timing;
