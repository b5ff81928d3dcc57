package org.allanplanner.app.catalogue;

import org.allanplanner.engine.InvalidInputException;

/** A revision that was written against another than the current one. Nothing has been stored. */
public final class ConflictException extends InvalidInputException {
    ConflictException(Revision current) {
        super(
                "revision",
                current.id() + " is now at revision " + current.number() + ", which " + current.author()
                        + " published (\"" + current.reason() + "\"), so yours was not stored. Compare your values with"
                        + " that revision and publish again.");
    }

    ConflictException(String id, int expected) {
        super("revision", id + " has no revision " + expected + " to follow, so nothing was stored. Check the id.");
    }
}
