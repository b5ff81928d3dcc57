package org.allanplanner.app.api;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.allanplanner.app.server.ServerLimits;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Limits the rate of API requests from each address. A caller that has been quiet may send a burst. */
@Component
final class RateLimit extends OncePerRequestFilter {
    private static final int BURST_SECONDS = 5;
    private static final int MOST_ADDRESSES = 100_000;

    private final int perSecond;
    private final LoadingCache<String, Bucket> buckets;

    RateLimit(ServerLimits limits) {
        perSecond = limits.requestsPerSecond();
        buckets = Caffeine.newBuilder()
                .maximumSize(MOST_ADDRESSES)
                .expireAfterAccess(Duration.ofSeconds(BURST_SECONDS))
                .build(address -> Bucket.builder()
                        .addLimit(limit -> limit.capacity((long) BURST_SECONDS * perSecond)
                                .refillGreedy(perSecond, Duration.ofSeconds(1)))
                        .build());
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return perSecond <= 0 || !request.getServletPath().startsWith("/api/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (buckets.get(request.getRemoteAddr()).tryConsume(1)) {
            chain.doFilter(request, response);
            return;
        }
        response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        Problems.write(
                response,
                429,
                "This address is past the limit of " + perSecond + " requests a second"
                        + " (allan.limits.requests-per-second). Slow down, or send a batch to /api/v1/plans.");
    }
}
