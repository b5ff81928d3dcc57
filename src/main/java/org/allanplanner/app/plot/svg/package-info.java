/** Draws plots and maps for reports, as SVG that needs no script, font or style sheet. */
package org.allanplanner.app.plot.svg;
