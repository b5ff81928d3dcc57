/** Holds the classical Allan variance of a spectrum against the limits of a specification. */
package org.allanplanner.engine.analysis.internal.requirement;
