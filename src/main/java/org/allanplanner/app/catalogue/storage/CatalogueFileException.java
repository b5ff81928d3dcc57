package org.allanplanner.app.catalogue.storage;

import java.io.IOException;

/** The embedded catalogue cannot be used until its operator acts. The message is for the operator, and names paths. */
public final class CatalogueFileException extends IOException {
    private final String forVisitors;

    CatalogueFileException(String forVisitors, String forOperator) {
        super(forOperator);
        this.forVisitors = forVisitors;
    }

    String forVisitors() {
        return forVisitors;
    }
}
