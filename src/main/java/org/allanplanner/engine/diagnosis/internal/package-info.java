/**
 * Says in words what is wrong with a run and what to do about it, starting at {@link
 * org.allanplanner.engine.diagnosis.internal.Diagnoses}. It is not part of the library's interface, and may change in
 * any release.
 */
package org.allanplanner.engine.diagnosis.internal;
