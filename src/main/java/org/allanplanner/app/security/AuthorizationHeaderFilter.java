package org.allanplanner.app.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import org.allanplanner.app.api.Problems;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.www.BasicAuthenticationConverter;
import org.springframework.web.filter.OncePerRequestFilter;

/** Authenticates a request by its bearer token, or by an editor's name and password, and keeps no session. */
final class AuthorizationHeaderFilter extends OncePerRequestFilter {
    static final String METRICS = "METRICS";
    private static final String BEARER = "Bearer ";

    private final Credentials credentials;
    private final String metricsToken;
    private final BasicAuthenticationConverter basic = new BasicAuthenticationConverter();

    AuthorizationHeaderFilter(Credentials credentials, String metricsToken) {
        this.credentials = credentials;
        this.metricsToken = metricsToken;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            SecurityContext context = SecurityContextHolder.createEmptyContext();
            context.setAuthentication(authenticate(request));
            SecurityContextHolder.setContext(context);
        } catch (ThrottledException e) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(e.waitSeconds()));
            refuse(response, HttpStatus.TOO_MANY_REQUESTS, e.getMessage());
            return;
        } catch (AuthenticationException e) {
            refuse(response, HttpStatus.UNAUTHORIZED, e.getMessage());
            return;
        } catch (UnavailableException e) {
            refuse(response, HttpStatus.SERVICE_UNAVAILABLE, e.getMessage());
            return;
        }
        chain.doFilter(request, response);
    }

    /** Answers with an RFC 9457 problem. Only Bearer is announced, so that no browser asks for a password and keeps it. */
    static void refuse(HttpServletResponse response, HttpStatus status, @Nullable String detail) throws IOException {
        if (status == HttpStatus.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"Allan Planner\"");
        }
        Problems.write(response, status.value(), String.valueOf(detail));
    }

    private @Nullable Authentication authenticate(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            String token = header.substring(BEARER.length()).strip();
            if (!metricsToken.isBlank() && MessageDigest.isEqual(token.getBytes(UTF_8), metricsToken.getBytes(UTF_8))) {
                return UsernamePasswordAuthenticationToken.authenticated(
                        "metrics", null, List.of(new SimpleGrantedAuthority(METRICS)));
            }
            return credentials.ofToken(token);
        }
        Authentication typed = basic.convert(request);
        return typed == null
                ? null
                : credentials.ofPassword(
                        typed.getName(), String.valueOf(typed.getCredentials()), request.getRemoteAddr());
    }
}
