package org.allanplanner.app.catalogue.storage;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The database does not answer. The message is for the public; the cause is for the operator. */
public final class UnavailableException extends ResponseStatusException {
    private static final String MESSAGE = "The instrument catalogue cannot be reached just now. Try again in a minute;"
            + " plans from typed-in stability values still work.";

    UnavailableException(@Nullable Throwable cause) {
        super(
                HttpStatus.SERVICE_UNAVAILABLE,
                cause instanceof CatalogueFileException fault ? fault.forVisitors() : MESSAGE,
                cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(getReason());
    }
}
