package org.allanplanner.app.catalogue;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * The current revisions, read afresh while callers are few and at most a second old when they are many. So another
 * instance's revision shows at once on a quiet server, and a batch of plans costs a handful of queries.
 */
final class Snapshot {
    private static final int FRESH_READS = 10;

    private final LoadingCache<Boolean, List<Revision>> cache;
    private final Bucket freshReads = Bucket.builder()
            .addLimit(limit -> limit.capacity(FRESH_READS).refillGreedy(2, Duration.ofSeconds(1)))
            .build();

    Snapshot(Supplier<List<Revision>> read) {
        cache = Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build(only -> read.get());
    }

    List<Revision> get() {
        if (freshReads.tryConsume(1)) {
            forget();
        }
        return cache.get(true);
    }

    /** Also waits out and drops a read that is under way, which may have begun before a change. */
    void forget() {
        cache.invalidate(true);
    }
}
