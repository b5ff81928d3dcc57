package org.allanplanner.app.security;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Allows each key a burst of failed attempts, and then a slow trickle. Attempts that succeed cost nothing. */
final class Throttle {
    private final LoadingCache<String, Bucket> allowances;

    Throttle(int burst, Duration perFailure, TimeMeter clock) {
        allowances = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterAccess(perFailure.multipliedBy(burst))
                .build(key -> Bucket.builder()
                        .withCustomTimePrecision(clock)
                        .addLimit(limit -> limit.capacity(burst).refillGreedy(1, perFailure))
                        .build());
    }

    /** Makes an attempt, which has failed if it is empty. It pays first, so that parallel guesses gain nothing. */
    <T> Optional<T> attempt(String key, Supplier<Optional<T>> attempt) {
        Bucket allowance = allowances.get(key);
        ConsumptionProbe probe = allowance.tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            throw new ThrottledException(
                    Duration.ofNanos(probe.getNanosToWaitForRefill()).toSeconds() + 1);
        }
        boolean failed = false;
        try {
            Optional<T> outcome = attempt.get();
            failed = outcome.isEmpty();
            return outcome;
        } finally {
            if (!failed) {
                allowance.addTokens(1);
            }
        }
    }
}
