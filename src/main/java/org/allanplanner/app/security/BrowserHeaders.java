package org.allanplanner.app.security;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.security.web.header.HeaderWriter;

/** The headers that limit what a browser does with our responses: what they may load, and who may frame them. */
final class BrowserHeaders implements HeaderWriter {
    /** Vaadin starts with an inline script and evaluates what the server sends. Nothing may come from another host. */
    private static final String PAGE_POLICY = "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval';"
            + " style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:;"
            + " object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors ";

    private static final Pattern EMBED = Pattern.compile("(^|&)embed($|[&=])");

    private final String closedPolicy;
    private final String embedPolicy;

    private BrowserHeaders(String closedPolicy, String embedPolicy) {
        this.closedPolicy = closedPolicy;
        this.embedPolicy = embedPolicy;
    }

    static BrowserHeaders ofData() {
        String policy = "default-src 'none'; frame-ancestors 'none'";
        return new BrowserHeaders(policy, policy);
    }

    static BrowserHeaders ofPages(List<String> embedOrigins) {
        return new BrowserHeaders(
                PAGE_POLICY + "'none'", (PAGE_POLICY + "'self' " + String.join(" ", embedOrigins)).strip());
    }

    /** Whether this asks for the Plan screen with {@code ?embed}, the only page that may be framed. */
    static boolean embedded(HttpServletRequest request) {
        String query = request.getQueryString();
        return query != null
                && request.getRequestURI().length() <= request.getContextPath().length() + 1
                && EMBED.matcher(query).find();
    }

    @Override
    public void writeHeaders(HttpServletRequest request, HttpServletResponse response) {
        boolean embedded = embedded(request);
        response.setHeader("Content-Security-Policy", embedded ? embedPolicy : closedPolicy);
        if (!embedded) {
            response.setHeader("X-Frame-Options", "DENY");
        }
        response.setHeader("X-Content-Type-Options", "nosniff");
        // A plan's address holds what an astronomer means to propose.
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("Permissions-Policy", "camera=(), microphone=(), geolocation=()");
        if (request.isSecure()) {
            response.setHeader("Strict-Transport-Security", "max-age=31536000");
        }
    }
}
