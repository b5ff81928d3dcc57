package org.allanplanner.app.security;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import org.apache.tomcat.util.http.Rfc6265CookieProcessor;
import org.jspecify.annotations.Nullable;

/**
 * Lets a session live in another site's frame, where browsers drop an ordinary cookie. Only such a session gets {@code
 * SameSite=None}, and it is partitioned, so the frame never shares an editor's session. Browsers send {@code
 * Sec-Fetch-Dest} to HTTPS and localhost alone, which is just where they accept a {@code Secure} cookie.
 */
final class FrameCookies extends Rfc6265CookieProcessor {
    @Override
    public String generateHeader(Cookie cookie, @Nullable HttpServletRequest request) {
        boolean framed = request != null
                && "iframe".equals(request.getHeader("Sec-Fetch-Dest"))
                && BrowserHeaders.embedded(request);
        if (framed) {
            cookie.setSecure(true);
            cookie.setAttribute("SameSite", "None");
        } else if (cookie.getAttribute("SameSite") == null) {
            cookie.setAttribute("SameSite", "Lax");
        }
        return super.generateHeader(cookie, request) + (framed ? "; Partitioned" : "");
    }
}
