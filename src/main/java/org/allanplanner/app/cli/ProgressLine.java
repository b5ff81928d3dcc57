package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.allanplanner.engine.Progress;

/** One line of standard error that shows the share done and the time left, and is wiped at the end. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000;
    private static final long STEP_NANOS = 200_000_000;
    private static final double ENOUGH_TO_ESTIMATE = 0.05;
    private static final int WIDTH = 50;

    private final PrintWriter out;
    private final String activity;
    private final boolean shown;
    private final LongSupplier clock;
    private final long start;
    private long next = QUIET_NANOS;

    ProgressLine(PrintWriter out, String activity, boolean shown, LongSupplier nanoseconds) {
        this.out = out;
        this.activity = activity;
        this.shown = shown;
        clock = nanoseconds;
        start = clock.getAsLong();
    }

    /** A line that shows only on a terminal. */
    static ProgressLine on(PrintWriter errors, String activity) {
        return new ProgressLine(errors, activity, errorsGoToTerminal(), System::nanoTime);
    }

    @Override
    public synchronized void report(double fraction) {
        long elapsed = clock.getAsLong() - start;
        if (shown && elapsed >= next) {
            next = elapsed + STEP_NANOS;
            String left = fraction < ENOUGH_TO_ESTIMATE
                    ? ""
                    : ", about " + (long) Math.ceil(elapsed / 1e9 * (1 - fraction) / fraction) + " s left";
            write(activity + ": " + (int) (100 * fraction) + " %" + left);
        }
    }

    @Override
    public synchronized void close() {
        if (next > QUIET_NANOS) {
            write("");
        }
    }

    private void write(String text) {
        out.print("\r" + text + " ".repeat(Math.max(0, WIDTH - text.length())) + "\r");
        out.flush();
    }

    /** Java tells only whether input and output are both a terminal. Linux also tells it of standard error. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on the Java 17 that we build for.
    private static boolean errorsGoToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }
}
