/** The Instruments screen, and the dialog in which editors publish a revision. */
package org.allanplanner.app.web.instruments;
