package org.allanplanner.engine.planning;

/** Which kind of stability the science depends on. */
public enum Use {
    /** Line work, where drift common to all channels does no harm (Eq. 2). */
    SPECTROSCOPIC,
    /** Continuum work, where all drift counts (Eq. 1). */
    TOTAL_POWER;

    /** The other kind. */
    public Use other() {
        return this == SPECTROSCOPIC ? TOTAL_POWER : SPECTROSCOPIC;
    }
}
