package org.allanplanner.app.security;

import io.github.bucket4j.TimeMeter;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.stereotype.Component;

/**
 * Checks passwords and tokens, for the screen and the API alike.
 *
 * <p>Guessing is throttled three ways. One address gets few guesses at one name, and some more at all names together.
 * The limit on one name from everywhere refills faster than one address may guess, so a single stranger cannot lock an
 * editor out. Tokens cannot be guessed, so they work whatever else fails.
 */
@Component
final class Credentials {
    static final String EDITOR = "EDITOR";

    private final Editors editors;
    private final Tokens tokens;
    private final Throttle byNameAndAddress = new Throttle(5, Duration.ofMinutes(1), TimeMeter.SYSTEM_NANOTIME);
    private final Throttle byAddress = new Throttle(20, Duration.ofSeconds(15), TimeMeter.SYSTEM_NANOTIME);
    private final Throttle byName = new Throttle(50, Duration.ofSeconds(15), TimeMeter.SYSTEM_NANOTIME);

    Credentials(Editors editors, Tokens tokens) {
        this.editors = editors;
        this.tokens = tokens;
    }

    Authentication ofPassword(String name, String password, String address) {
        String key = StringUtils.left(Editors.canonical(name), 64);
        return byAddress
                .attempt(
                        address,
                        () -> byNameAndAddress.attempt(
                                address + " " + key, () -> byName.attempt(key, () -> editors.verify(name, password))))
                .map(Credentials::authenticated)
                .orElseThrow(() -> new BadCredentialsException("The name or the password is wrong."));
    }

    Authentication ofToken(String token) {
        return tokens.verify(token)
                .map(Credentials::authenticated)
                .orElseThrow(() -> new BadCredentialsException(
                        "The token is unknown or revoked. The command 'editor token' makes a new one."));
    }

    private static Authentication authenticated(Editor editor) {
        return UsernamePasswordAuthenticationToken.authenticated(
                editor, null, List.of(new SimpleGrantedAuthority(EDITOR)));
    }
}
