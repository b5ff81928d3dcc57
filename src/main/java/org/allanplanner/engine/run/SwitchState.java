package org.allanplanner.engine.run;

/** Where the receiver looked during one dump of a switched run. */
public enum SwitchState {
    SOURCE,
    REFERENCE,
    /** Moving, or no dump at all. */
    NEITHER
}
