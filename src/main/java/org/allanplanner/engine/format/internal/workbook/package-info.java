/** Sheets of xlsx workbooks, read as text. */
package org.allanplanner.engine.format.internal.workbook;
