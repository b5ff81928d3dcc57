/** Finding a table in a text, and reading a run from it. */
package org.allanplanner.engine.format.internal.table;
