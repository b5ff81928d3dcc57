/**
 * Files: {@link org.allanplanner.engine.format.Runs} opens a stability run in any supported format, and {@link
 * org.allanplanner.engine.format.ParameterFiles} reads stability parameters.
 */
package org.allanplanner.engine.format;
