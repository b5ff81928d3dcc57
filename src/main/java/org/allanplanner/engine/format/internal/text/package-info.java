/**
 * Readers of runs that are saved as text or in a workbook, and of what the rtl_power family writes.
 *
 * <p>A table is read in two steps. A {@code Sample} of its first lines gives a {@code Table}: separator, header and
 * columns. One of the three layouts then streams the rows into a temporary file.
 */
package org.allanplanner.engine.format.internal.text;
