/** Draws Figs. 1–9 of the paper from the document of an analysis, so that a saved analysis shows all of them too. */
package org.allanplanner.app.web.analyse.pictures;
