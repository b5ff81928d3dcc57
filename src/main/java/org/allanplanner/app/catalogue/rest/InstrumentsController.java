package org.allanplanner.app.catalogue.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.security.Principal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.app.api.JsonBodies;
import org.allanplanner.app.api.Problems;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.ConflictException;
import org.allanplanner.app.catalogue.Draft;
import org.allanplanner.app.catalogue.NoSuchProfileException;
import org.allanplanner.app.catalogue.Revision;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Profiles over REST. A profile's ETag is its revision number. */
@RestController
@RequestMapping("/api/v1/instruments")
class InstrumentsController {
    /** A proxy that compresses makes a tag weak, and a shell drops its quotes; either still names the revision. */
    private static final Pattern TAG = Pattern.compile("(?:W/)?\"?([1-9]\\d{0,8})\"?");

    private final Catalogue catalogue;
    private final JsonBodies bodies;

    InstrumentsController(Catalogue catalogue, JsonBodies bodies) {
        this.catalogue = catalogue;
        this.bodies = bodies;
    }

    @GetMapping
    ResponseEntity<byte[]> list(@RequestParam Map<String, String> query) {
        DocumentReader options = DocumentReader.of(Json.ofTexts(query));
        boolean retiredToo = Boolean.TRUE.equals(options.flag("include_retired"));
        options.finish();
        return respond(catalogue.all().stream()
                .filter(revision -> retiredToo || !revision.profile().retired())
                .toList());
    }

    @GetMapping("/{reference}")
    ResponseEntity<byte[]> get(@PathVariable("reference") String reference) {
        return respond(ResponseEntity.ok(), catalogue.get(reference));
    }

    @GetMapping("/{reference}/revisions")
    ResponseEntity<byte[]> history(@PathVariable("reference") String reference) {
        return respond(catalogue.history(reference));
    }

    @GetMapping("/{reference}/analysis")
    ResponseEntity<byte[]> analysis(@PathVariable("reference") String reference) {
        Revision revision = catalogue.get(reference);
        String analysis = catalogue
                .analysis(revision)
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.NOT_FOUND, revision.reference() + " was published without an analysis."));
        return JsonBodies.respond(Json.parse(analysis));
    }

    @PutMapping("/{id}")
    ResponseEntity<byte[]> publish(@PathVariable("id") String id, HttpServletRequest request, Principal editor) {
        Draft draft = Draft.fromJson(id, bodies.read(request));
        Revision revision = catalogue.publish(draft, follows(id, request), editor.getName());
        return respond(
                revision.number() == 1
                        ? ResponseEntity.created(URI.create(request.getRequestURI()))
                        : ResponseEntity.ok(),
                revision);
    }

    @ExceptionHandler
    void missing(NoSuchProfileException e, HttpServletResponse response) throws IOException {
        Problems.write(response, HttpStatus.NOT_FOUND.value(), String.valueOf(e.getMessage()));
    }

    @ExceptionHandler
    void overtaken(ConflictException e, HttpServletResponse response) throws IOException {
        Problems.write(response, HttpStatus.PRECONDITION_FAILED.value(), String.valueOf(e.getMessage()));
    }

    /** The revision that the caller has seen. {@code If-Match: *} would overwrite blindly, so it does not count. */
    private int follows(String id, HttpServletRequest request) {
        String ifMatch = String.join(",", Collections.list(request.getHeaders(HttpHeaders.IF_MATCH)));
        if (request.getHeader(HttpHeaders.IF_MATCH) == null || ifMatch.strip().equals("*")) {
            if (!ifMatch.isEmpty()
                    || (request.getHeader(HttpHeaders.IF_NONE_MATCH) == null
                            && catalogue.current(id).isPresent())) {
                throw new ResponseStatusException(
                        HttpStatus.PRECONDITION_REQUIRED,
                        "To revise " + id + ", GET it and send its ETag as If-Match, so that you cannot overwrite"
                                + " another editor's work.");
            }
            return 0;
        }
        List<Integer> seen = Arrays.stream(ifMatch.split(","))
                .map(tag -> TAG.matcher(tag.strip()))
                .filter(Matcher::matches)
                .map(tag -> Integer.valueOf(tag.group(1)))
                .toList();
        if (seen.isEmpty()) {
            throw new ResponseStatusException(
                    HttpStatus.PRECONDITION_FAILED, "If-Match must be the ETag of the current revision, like \"3\".");
        }
        if (seen.size() == 1) {
            return seen.get(0);
        }
        return catalogue
                .current(id)
                .map(Revision::number)
                .filter(seen::contains)
                .orElse(seen.get(0));
    }

    private static ResponseEntity<byte[]> respond(List<Revision> revisions) {
        ArrayNode array = Json.array();
        revisions.forEach(revision -> array.add(revision.toJson()));
        return JsonBodies.respond(array);
    }

    private static ResponseEntity<byte[]> respond(ResponseEntity.BodyBuilder response, Revision revision) {
        return response.eTag("\"" + revision.number() + "\"")
                .cacheControl(CacheControl.noCache())
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.write(revision.toJson()).getBytes(UTF_8));
    }
}
