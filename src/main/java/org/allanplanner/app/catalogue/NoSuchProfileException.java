package org.allanplanner.app.catalogue;

import org.allanplanner.engine.InvalidInputException;

/** A reference to a profile or a revision that the catalogue does not hold. */
public final class NoSuchProfileException extends InvalidInputException {
    NoSuchProfileException(String message) {
        super("instrument", message);
    }
}
