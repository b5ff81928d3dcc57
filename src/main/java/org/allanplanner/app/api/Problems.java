package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.server.BusyException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.internal.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Answers every failed API request with an RFC 9457 problem. */
@RestControllerAdvice
public final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    static final String OUR_FAULT = "Allan Planner failed, through no fault in your input. Its log has the cause.";

    /** Writes a problem from a filter, where no controller advice applies. */
    public static void write(HttpServletResponse response, int status, String detail) throws IOException {
        write(response, document(HttpStatus.valueOf(status), detail));
    }

    /** The problem for input that the engine refused, with one entry in {@code errors} for each faulty field. */
    static ObjectNode document(InvalidInputException refusal) {
        ObjectNode problem = document(statusOf(refusal), Vocabulary.withoutFlags(String.valueOf(refusal.getMessage())));
        ArrayNode errors = problem.putArray("errors");
        refusal.problems()
                .forEach(fault -> errors.addObject()
                        .put("field", fault.field())
                        .put("message", Vocabulary.withoutFlags(fault.message())));
        return problem;
    }

    @ExceptionHandler
    void refused(InvalidInputException refusal, HttpServletResponse response) throws IOException {
        if (refusal instanceof BusyException) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "30");
        }
        write(response, document(refusal));
    }

    @ExceptionHandler
    void failed(Exception e, HttpServletRequest request, HttpServletResponse response) throws IOException {
        String seeRoutes = "See " + request.getContextPath() + "/swagger-ui.html.";
        if (e instanceof NoResourceFoundException) {
            write(response, 404, "There is no route " + request.getRequestURI() + ". " + seeRoutes);
        } else if (e.getCause() instanceof OutOfMemoryError) {
            refused(JsonBodies.shortOfMemory(), response);
        } else if (e instanceof ErrorResponse error) {
            error.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
            String detail = Objects.requireNonNullElse(error.getBody().getDetail(), seeRoutes);
            write(response, error.getStatusCode().value(), detail);
        } else if (!DisconnectedClientHelper.isClientDisconnectedException(e)) {
            LOG.error("A request to {} failed", request.getRequestURI(), e);
            write(response, 500, OUR_FAULT);
        }
    }

    private static HttpStatus statusOf(InvalidInputException refusal) {
        if (refusal instanceof BusyException) {
            return HttpStatus.TOO_MANY_REQUESTS;
        }
        return refusal instanceof LimitExceededException ? HttpStatus.PAYLOAD_TOO_LARGE : HttpStatus.BAD_REQUEST;
    }

    static ObjectNode document(HttpStatus status, String detail) {
        return Json.object()
                .put("type", "about:blank")
                .put("title", status.getReasonPhrase())
                .put("status", status.value())
                .put("detail", detail);
    }

    private static void write(HttpServletResponse response, ObjectNode problem) throws IOException {
        byte[] body = Json.write(problem).getBytes(UTF_8);
        response.setStatus(problem.path("status").asInt());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
