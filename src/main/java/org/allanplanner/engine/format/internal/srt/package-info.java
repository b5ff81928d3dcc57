/** The text files of the Small Radio Telescope of MIT Haystack Observatory. */
package org.allanplanner.engine.format.internal.srt;
