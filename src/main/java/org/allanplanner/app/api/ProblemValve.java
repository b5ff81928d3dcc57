package org.allanplanner.app.api;

import java.io.IOException;
import java.io.Writer;
import org.allanplanner.engine.internal.Json;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Gives a problem document for each error that no route has answered, such as a malformed request. */
final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable cause) {
        HttpStatus status = HttpStatus.resolve(response.getStatus());
        if (status == null || !status.isError() || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer body = response.getReporter();
            if (body != null) {
                body.write(Json.write(Problems.document(status, detail(status))));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException e) {
            LoggerFactory.getLogger(ProblemValve.class).debug("The client left before its error was sent", e);
        }
    }

    /** The container's own words may quote the request or the server's paths, so they are left out. */
    private static String detail(HttpStatus status) {
        return switch (status) {
            case BAD_REQUEST ->
                "The request is not well-formed HTTP, or its address and headers are longer than 8 KiB. URL-encode the"
                        + " address: characters such as [ ] | { } and % may not stand in it as they are, nor may // or ;.";
            case NOT_FOUND -> "There is nothing at this address. The routes are listed in swagger-ui.html.";
            case METHOD_NOT_ALLOWED -> "This address does not take that method. See swagger-ui.html.";
            case INTERNAL_SERVER_ERROR -> Problems.OUR_FAULT;
            default -> "The server cannot take this request: " + status.getReasonPhrase() + ".";
        };
    }
}
