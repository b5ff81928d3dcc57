/** The lines, cells, numbers and dates of any text. */
package org.allanplanner.engine.format.internal.text;
