package org.allanplanner.app.api;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.allanplanner.app.server.Job;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/**
 * Lets a route ask whether its client is still there. A servlet learns that only when it writes, which an analysis does
 * at its end, so this asks Tomcat to read from the connection without waiting.
 */
final class HangUpValve extends ValveBase {
    private static final String CONNECTION = HangUpValve.class.getName();

    HangUpValve() {
        super(true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        request.setAttribute(CONNECTION, request.getCoyoteRequest());
        getNext().invoke(request, response);
    }

    /** Waits, on the request's own thread, until a job has let go of its files. It is cancelled if the client hangs up. */
    static <T> T await(Job<T> job, ServletRequest request) {
        while (!job.result().isDone()) {
            CompletableFuture.anyOf(job.result())
                    .completeOnTimeout(job, 100, TimeUnit.MILLISECONDS)
                    .join();
            if (!job.result().isDone() && hungUp(request)) {
                job.cancel();
            }
        }
        return job.result().join();
    }

    /** Once the body is read, Tomcat reports a closed connection as a byte that never comes. */
    private static boolean hungUp(ServletRequest request) {
        return request.getAttribute(CONNECTION) instanceof org.apache.coyote.Request connection
                && available(connection, true) > available(connection, false);
    }

    private static int available(org.apache.coyote.Request connection, boolean afterReading) {
        connection.action(ActionCode.AVAILABLE, afterReading);
        return connection.getAvailable();
    }
}
