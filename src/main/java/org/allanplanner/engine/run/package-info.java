/** A stability run, read in blocks. */
package org.allanplanner.engine.run;
