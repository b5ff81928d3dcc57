/**
 * Plumbing that the engine's packages and the app share. It is not part of the library's interface: it is left out of
 * the Javadoc, no public engine signature mentions it, and it may change in any release.
 */
package org.allanplanner.engine.internal;
