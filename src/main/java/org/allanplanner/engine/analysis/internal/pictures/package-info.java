/** Figs. 1–6: the data of the pictures, at about the size of a screen. */
package org.allanplanner.engine.analysis.internal.pictures;
