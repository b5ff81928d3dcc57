/** Describes each picture once, for the screen and for the reports to draw. */
package org.allanplanner.app.plot;
