package org.allanplanner.app.web.analyse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Answers for the addresses of kept work. To any browser but its own, one is a 404 that cannot be told from an address
 * that never was. Files are posted to it, so that an upload goes on whichever screen the user looks at.
 */
@Component
final class WorkAddresses extends OncePerRequestFilter {
    private static final Pattern ADDRESS = Pattern.compile("/(?:analyse|compare)/([^/]+)(/files)?/?");

    private final WorkShelf shelf;

    WorkAddresses(WorkShelf shelf) {
        this.shelf = shelf;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Matcher address = ADDRESS.matcher(request.getServletPath());
        if (!address.matches()) {
            chain.doFilter(request, response);
            return;
        }
        Optional<KeptWork> work = shelf.find(BrowserKey.of(request), address.group(1));
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (work.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
        }
        if (address.group(2) == null) {
            chain.doFilter(request, response);
        } else if (work.isPresent()) {
            response.setStatus(take(work.get(), request));
        }
    }

    /** A request brings a file with its ticket, or names the tickets whose files will not come. */
    private static int take(KeptWork work, HttpServletRequest request) throws IOException {
        if (!request.getMethod().equals("POST")) {
            return HttpServletResponse.SC_METHOD_NOT_ALLOWED;
        }
        String ticket = request.getParameter("ticket");
        if (ticket != null) {
            return work.receive(ticket, request.getInputStream())
                    ? HttpServletResponse.SC_NO_CONTENT
                    : HttpServletResponse.SC_CONFLICT;
        }
        String status = Objects.requireNonNullElse(request.getParameter("status"), "");
        for (String lost : Objects.requireNonNullElse(request.getParameterValues("lost"), new String[0])) {
            work.notSent(lost, status.matches("\\d{3}") ? Integer.parseInt(status) : 0);
        }
        return HttpServletResponse.SC_NO_CONTENT;
    }
}
