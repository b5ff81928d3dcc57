/** Opens a file: unpacks it, finds the reader of its format, and reports what was found. Only this folder knows every format. */
package org.allanplanner.engine.format.internal.opening;
