package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.allanplanner.app.server.BusyException;
import org.allanplanner.app.server.ServerLimits;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Reads and writes JSON bodies with the engine's own parser, so that its errors are those of the command line. */
@Component
public final class JsonBodies {
    /** Every request may take this much unasked, so that a single plan is never refused for others' batches. */
    private static final long FREE_BYTES = 256 << 10;
    /** A body is held as it came, as text, and as the texts in its tree. */
    private static final int COPIES = 4;
    /** What a tree takes at most for each comma, colon or opening bracket. */
    private static final int BYTES_PER_MARK = 60;

    private final ServerLimits limits;
    private final long memory = Runtime.getRuntime().maxMemory() / 5 * 2;
    private final AtomicLong taken = new AtomicLong();

    JsonBodies(ServerLimits limits) {
        this.limits = limits;
    }

    /** The body as JSON, whatever content type it is labelled with: {@code curl -d} calls everything a form. */
    public JsonNode read(HttpServletRequest request) {
        int most = (int) Math.min(limits.jsonSize().toBytes(), Integer.MAX_VALUE - 16);
        long announced = request.getContentLengthLong();
        if (announced > most) {
            throw tooLarge();
        }
        AtomicLong held = new AtomicLong();
        try {
            byte[] body = bytes(request, announced < 0 ? most + 1 : (int) announced, held);
            if (body.length > most) {
                throw tooLarge();
            }
            hold(held, (long) COPIES * body.length + BYTES_PER_MARK * marks(body));
            return Json.parse(new String(body, UTF_8));
        } catch (IOException e) {
            throw new InvalidInputException(Problem.FILE, "The request was cut off. Send it again.");
        }
    }

    public static ResponseEntity<byte[]> respond(JsonNode document) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.write(document).getBytes(UTF_8));
    }

    static BusyException shortOfMemory() {
        return new BusyException(
                Problem.FILE,
                "The server's memory is taken by other large requests for now. Try again in a moment, or send this one"
                        + " in smaller parts.");
    }

    private byte[] bytes(HttpServletRequest request, int most, AtomicLong held) throws IOException {
        var body = new ByteArrayOutputStream();
        InputStream in = request.getInputStream();
        try {
            for (byte[] part = in.readNBytes(Math.min(most, 1 << 16));
                    part.length > 0;
                    part = in.readNBytes(Math.min(most - body.size(), 1 << 16))) {
                hold(held, (long) COPIES * (body.size() + part.length));
                body.write(part);
            }
        } catch (LimitExceededException refusal) {
            // A sender that is cut off in mid-body sees a broken connection, and not the refusal.
            body = new ByteArrayOutputStream();
            discard(in, most);
            throw refusal;
        }
        return body.toByteArray();
    }

    private static void discard(InputStream in, long most) throws IOException {
        for (long left = most, skipped = 1; left > 0 && skipped > 0; left -= skipped) {
            skipped = in.skip(left);
        }
    }

    /** Raises the memory that a request holds until it has been answered. */
    private void hold(AtomicLong held, long bytes) {
        if (bytes <= FREE_BYTES) {
            return;
        }
        if (bytes > memory) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The body would take more than the " + (memory >> 20) + " MiB of memory that this server has for"
                            + " JSON. Send it in smaller parts.");
        }
        if (held.get() == 0) {
            RequestContextHolder.currentRequestAttributes()
                    .registerDestructionCallback(
                            "json-memory", () -> taken.addAndGet(-held.get()), RequestAttributes.SCOPE_REQUEST);
        }
        if (taken.addAndGet(bytes - held.getAndSet(bytes)) > memory) {
            taken.addAndGet(-held.getAndSet(0));
            throw shortOfMemory();
        }
    }

    private static long marks(byte[] body) {
        long marks = 0;
        for (byte each : body) {
            marks += each == ',' || each == ':' || each == '{' || each == '[' ? 1 : 0;
        }
        return marks;
    }

    private LimitExceededException tooLarge() {
        return new LimitExceededException(
                Problem.FILE,
                "The body is larger than this server's limit of " + ServerLimits.describe(limits.jsonSize())
                        + " for JSON (allan.limits.json-size). Send it in parts.");
    }
}
