package org.allanplanner.app.security;

import org.springframework.security.core.AuthenticationException;

/** A sign-in that was not even tried, because too many have failed. */
final class ThrottledException extends AuthenticationException {
    private final long waitSeconds;

    ThrottledException(long waitSeconds) {
        super("Too many sign-ins have failed. Wait " + waitSeconds + " s and try again.");
        this.waitSeconds = waitSeconds;
    }

    long waitSeconds() {
        return waitSeconds;
    }
}
