package org.allanplanner.app.web.analyse;

import com.vaadin.flow.server.VaadinServletRequest;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.allanplanner.app.server.BusyException;
import org.allanplanner.app.web.plan.Handover;
import org.allanplanner.engine.units.Quantity;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Keeps each browser's analyses and comparisons under their addresses, and frees those that lie unused. */
@Component
final class WorkShelf implements AutoCloseable, Handover.Store {
    static final int MOST_PER_BROWSER = 8;
    private static final String KEPT = "allan.limits.kept-analyses";
    private static final Duration LONGEST_SWEEP = Duration.ofMinutes(1);

    private record Owned(String browser, KeptWork work) {}

    private final Map<String, Owned> shelf = new ConcurrentHashMap<>();
    private final Duration keptFor;
    private final int most;
    private final ScheduledExecutorService sweeper;

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the sweeper is shut down.
    WorkShelf(@Value("${allan.limits.idle-upload:2h}") Duration keptFor, @Value("${" + KEPT + ":500}") int most) {
        this.keptFor = keptFor;
        this.most = most;
        var threads = new CustomizableThreadFactory("shelf-");
        threads.setDaemon(true);
        sweeper = Executors.newSingleThreadScheduledExecutor(threads);
        long stepMs = Math.max(100, Math.min(LONGEST_SWEEP.toMillis(), keptFor.toMillis() / 4));
        sweeper.scheduleWithFixedDelay(this::sweep, stepMs, stepMs, TimeUnit.MILLISECONDS);
    }

    /** How long work is kept after its last use, in words. */
    String keptFor() {
        return Quantity.TIME.format((double) keptFor.toSeconds());
    }

    /**
     * Shelves work. A browser that has too many loses the one that it used longest ago, but never another browser.
     *
     * @throws BusyException if the shelf is full
     */
    synchronized void keep(String browser, KeptWork work) {
        owned(browser).filter(old -> old.title().isEmpty() && !old.watched()).forEach(this::discard);
        owned(browser).skip(MOST_PER_BROWSER - 1).forEach(this::discard);
        try {
            checkRoom(work.analyses());
        } catch (BusyException full) {
            work.close();
            throw full;
        }
        shelf.put(work.id(), new Owned(browser, work));
    }

    /** Refuses so many further analyses if the shelf cannot hold them. Each run of a comparison is one. */
    void checkRoom(int analyses) {
        if (shelf.values().stream().mapToInt(owned -> owned.work().analyses()).sum() + analyses > most) {
            throw new BusyException(
                    KEPT,
                    "This server keeps at most " + most + " analyses (" + KEPT + "), and has no room for " + analyses
                            + " more. Close some of yours, try again later, or use the command line.");
        }
    }

    /** The work at an address, if it is still there and is this browser's. */
    Optional<KeptWork> find(String browser, String id) {
        return Optional.ofNullable(shelf.get(id))
                .filter(owned -> owned.browser().equals(browser))
                .map(Owned::work);
    }

    /** A browser's work, that last used first. */
    List<KeptWork> of(String browser) {
        return owned(browser).filter(work -> !work.title().isEmpty()).toList();
    }

    void discard(KeptWork work) {
        shelf.remove(work.id());
        work.close();
        work.changed();
    }

    @Override
    public Optional<Handover> handover(String id) {
        return find(BrowserKey.of(VaadinServletRequest.getCurrent()), id)
                .flatMap(work -> work instanceof Workbench bench ? bench.handover() : Optional.empty());
    }

    @Override
    public void close() {
        sweeper.shutdownNow();
        shelf.values().forEach(owned -> owned.work().close());
    }

    private Stream<KeptWork> owned(String browser) {
        record Aged(KeptWork work, Duration unused) {}
        return shelf.values().stream()
                .filter(owned -> owned.browser().equals(browser))
                .map(owned -> new Aged(owned.work(), owned.work().unused()))
                .sorted(Comparator.comparing(Aged::unused))
                .map(Aged::work);
    }

    /** A page that is left open keeps its result, but must not hold the server's disk for ever. */
    private void sweep() {
        for (Owned owned : shelf.values()) {
            KeptWork work = owned.work();
            if (work.unused().compareTo(keptFor) > 0 && !work.busy()) {
                if (work.watched()) {
                    work.expire();
                } else {
                    discard(work);
                }
            }
        }
    }
}
