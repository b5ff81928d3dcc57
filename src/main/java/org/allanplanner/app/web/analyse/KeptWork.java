package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.UIDetachedException;
import com.vaadin.flow.server.Command;
import com.vaadin.flow.shared.Registration;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArraySet;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.slf4j.LoggerFactory;

/** Work that outlasts the page on which it was begun. It lies on the {@link WorkShelf}, and pages watch it. */
abstract class KeptWork implements AutoCloseable {
    private final String id = UUID.randomUUID().toString();
    private final Set<Runnable> watchers = new CopyOnWriteArraySet<>();
    private volatile long usedNanos = System.nanoTime();

    /** What a list of kept work calls it; empty if nothing is left of it. */
    abstract String title();

    /** Its page, relative to the app's own address. */
    abstract String address();

    abstract boolean busy();

    /** How many analyses it holds in memory. */
    int analyses() {
        return 1;
    }

    /** Stores an expected file on the calling thread, and starts on it. Tells whether it arrived. */
    abstract boolean receive(String ticket, InputStream in);

    /** Hears from the browser that it could not send a file. If any of it arrived, {@link #receive} says what happened. */
    abstract void notSent(String ticket, int httpStatus);

    /** Deletes the files, since they have lain unused, but keeps the results. */
    abstract void expire();

    @Override
    public abstract void close();

    final String id() {
        return id;
    }

    /** Has a page refreshed after each change, until the registration is removed or the page is gone. */
    final Registration watch(UI ui, Command refresh) {
        touch();
        Runnable watcher = new Runnable() {
            @Override
            public void run() {
                if (!tell(ui, refresh)) {
                    watchers.remove(this);
                }
            }
        };
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    /** Runs a command on a page from any thread, without blocking. Tells whether the page is still there. */
    @SuppressWarnings("FutureReturnValueIgnored") // Vaadin logs what the command throws.
    static boolean tell(UI ui, Command command) {
        try {
            ui.access(command);
            return true;
        } catch (UIDetachedException closed) {
            return false;
        }
    }

    final boolean watched() {
        return !watchers.isEmpty();
    }

    final void touch() {
        usedNanos = System.nanoTime();
    }

    final Duration unused() {
        return Duration.ofNanos(System.nanoTime() - usedNanos);
    }

    final void changed() {
        touch();
        watchers.forEach(Runnable::run);
    }

    static InvalidInputException unsent(int httpStatus) {
        String cause = httpStatus == 0
                ? "it is a folder or cannot be read, the page was left, or the connection broke"
                : "HTTP " + httpStatus;
        return new InvalidInputException(
                Problem.FILE, "The browser could not send the file (" + cause + "). Try again.");
    }

    /** What the user is told of a failure. */
    static List<Problem> problemsOf(Throwable failure) {
        if (failure instanceof InvalidInputException invalid) {
            return invalid.problems();
        }
        if (failure instanceof CancellationException) {
            return List.of(new Problem(Problem.FILE, "The server is shutting down. Try again in a minute."));
        }
        LoggerFactory.getLogger(KeptWork.class).error("The Analyse screen failed", failure);
        return List.of(new Problem(
                Problem.FILE,
                "This failed through a fault of the program, not of your file. The server's log has the details;"
                        + " please report it."));
    }
}
