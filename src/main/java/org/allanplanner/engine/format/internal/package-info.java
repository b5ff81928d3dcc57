/**
 * The frame that all readers of runs share: findings, temporary files, the time grid and the conversion to linear
 * power. It is not part of the library's interface, and may change in any release.
 */
package org.allanplanner.engine.format.internal;
