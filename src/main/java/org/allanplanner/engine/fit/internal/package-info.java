/**
 * The fit of Eq. 14 to an Allan spectrum, with its intervals and limits. It starts at {@link
 * org.allanplanner.engine.fit.internal.PowerLawFitter}. It is not part of the library's interface, and may change in any release.
 */
package org.allanplanner.engine.fit.internal;
