package org.allanplanner.app.server;

import org.allanplanner.engine.LimitExceededException;

/** A limit that is reached for now, so that the same request may succeed later. */
public final class BusyException extends LimitExceededException {
    public BusyException(String limit, String message) {
        super(limit, message);
    }
}
