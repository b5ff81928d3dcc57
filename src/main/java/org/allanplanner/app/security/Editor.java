package org.allanplanner.app.security;

import java.io.Serializable;
import org.springframework.security.core.AuthenticatedPrincipal;

/**
 * Someone who has proved that they may publish.
 *
 * @param credential the hash of the password or token that they showed, so that a session ends when it is changed
 */
public record Editor(String name, String credential) implements AuthenticatedPrincipal, Serializable {
    @Override
    public String getName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
