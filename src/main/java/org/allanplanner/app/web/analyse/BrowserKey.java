package org.allanplanner.app.web.analyse;

import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinServletRequest;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.UUID;
import org.springframework.web.util.WebUtils;

/**
 * The random cookie that tells whose kept work is whose. The session cannot serve for that: it ends after half an hour
 * or with the browser, and to prolong it would also prolong an editor's sign-in.
 */
final class BrowserKey {
    private static final String COOKIE = "allan-browser";
    private static final Duration LIFE = Duration.ofDays(30);
    private static final int LENGTH = 36;

    private BrowserKey() {}

    /** The key that came with a request, or else an empty text, which owns nothing. */
    static String of(HttpServletRequest request) {
        Cookie cookie = WebUtils.getCookie(request, COOKIE);
        return cookie == null || cookie.getValue().length() != LENGTH ? "" : cookie.getValue();
    }

    /** The key of the browser that is being answered. It is given one if it has none. */
    static String issue() {
        HttpServletRequest request = VaadinServletRequest.getCurrent().getHttpServletRequest();
        String key = request.getAttribute(COOKIE) instanceof String issued ? issued : of(request);
        Cookie cookie = new Cookie(COOKIE, key.isEmpty() ? UUID.randomUUID().toString() : key);
        cookie.setHttpOnly(true);
        cookie.setSecure(request.isSecure());
        cookie.setPath(request.getContextPath() + "/");
        cookie.setMaxAge((int) LIFE.toSeconds());
        VaadinResponse.getCurrent().addCookie(cookie);
        request.setAttribute(COOKIE, cookie.getValue());
        return cookie.getValue();
    }
}
