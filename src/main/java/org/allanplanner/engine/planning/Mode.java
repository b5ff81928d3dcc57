package org.allanplanner.engine.planning;

/** How the source is compared with a reference. */
public enum Mode {
    /** The telescope moves between source and reference. */
    POSITION_SWITCH,
    /** A mirror chops between source and reference. */
    BEAM_SWITCH,
    /** The tuning switches, with the line in both phases, and the spectrum is folded. */
    FREQUENCY_SWITCH,
    /** A beam switch inside a slower loop that moves the source from one beam to the other. */
    DUAL_BEAM_SWITCH,
    /** A map scanned without stopping, with a reference after each scan. */
    ON_THE_FLY,
    /** A map that stops at each point, with a reference after each few. */
    RASTER;

    /** Whether several points share each reference. */
    public boolean isMap() {
        return this == ON_THE_FLY || this == RASTER;
    }
}
