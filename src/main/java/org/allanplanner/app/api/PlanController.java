package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.ObservingProposal;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.apache.commons.lang3.StringUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The routes that plan. */
@RestController
@RequestMapping("/api/v1")
class PlanController {
    private static final int LARGEST_BATCH = 10_000;
    private static final int LONGEST_NAME = 60;

    private final JsonBodies bodies;
    private final Instruments instruments;

    PlanController(JsonBodies bodies, Instruments instruments) {
        this.bodies = bodies;
        this.instruments = instruments;
    }

    @PostMapping("/plan")
    ResponseEntity<byte[]> plan(HttpServletRequest request) {
        return JsonBodies.respond(planOf(bodies.read(request)).toJson());
    }

    @PostMapping("/curves")
    ResponseEntity<byte[]> curves(HttpServletRequest request) {
        return JsonBodies.respond(Planner.curves(planOf(bodies.read(request))).toJson());
    }

    /** Each answer is sent as it is ready, so a batch takes little memory and stops when its caller hangs up. */
    @PostMapping("/plans")
    void plans(HttpServletRequest request, HttpServletResponse response) throws IOException {
        JsonNode batch = bodies.read(request);
        if (!batch.isArray()) {
            throw new InvalidInputException(
                    Problem.FILE, "The document must be a JSON array of requests: […]. Send one to /api/v1/plan.");
        }
        if (batch.size() > LARGEST_BATCH) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The batch has " + batch.size() + " requests, but the limit is " + LARGEST_BATCH
                            + ". Send it in parts.");
        }
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        OutputStream out = response.getOutputStream();
        out.write('[');
        for (int index = 0; index < batch.size(); index++) {
            out.write(((index == 0 ? "" : ",") + Json.write(answer(batch.get(index)))).getBytes(UTF_8));
        }
        out.write(']');
    }

    /** A total that left a source out would mislead, so one faulty request fails the whole proposal. */
    @PostMapping("/proposal")
    ResponseEntity<byte[]> proposal(HttpServletRequest request) {
        JsonNode body = bodies.read(request);
        JsonNode list = body.isArray() ? body : Json.array().add(body);
        ObservingProposal.checkSize(list.size());
        List<Plan> plans = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (int index = 0; index < list.size(); index++) {
            try {
                plans.add(timed(planOf(list.get(index))));
            } catch (InvalidInputException e) {
                String name =
                        StringUtils.abbreviate(list.get(index).path("name").asText(), LONGEST_NAME);
                String which = "Request " + (index + 1) + (name.isBlank() ? "" : " (" + name + ")") + ": ";
                e.problems()
                        .forEach(fault -> problems.add(
                                body.isArray() ? new Problem(fault.field(), which + fault.message()) : fault));
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        String server = ServletUriComponentsBuilder.fromContextPath(request).toUriString();
        return JsonBodies.respond(Proposal.json(plans, Proposal.link(server, plans)));
    }

    private static Plan timed(Plan plan) {
        if (plan.totalTime().isEmpty()) {
            throw new InvalidInputException(
                    "target_rms_k", "A proposal asks for time, so give `target_rms_k` or `total_time_s`.");
        }
        return plan;
    }

    private JsonNode answer(JsonNode request) {
        try {
            return planOf(request).toJson();
        } catch (InvalidInputException e) {
            return Problems.document(e);
        } catch (ResponseStatusException e) {
            return Problems.document(HttpStatus.valueOf(e.getStatusCode().value()), String.valueOf(e.getReason()));
        }
    }

    private Plan planOf(JsonNode request) {
        return Planner.plan(PlanRequest.fromJson(sortedByUnit(request), instruments));
    }

    /** As on the form and the command line, a text like "11 channels" or "50 mJy" goes to the field of its unit. */
    private static JsonNode sortedByUnit(JsonNode request) {
        for (PlanField named : PlanFieldIndex.ALL) {
            String typed = request.path(named.path()).textValue();
            String meant =
                    typed == null ? null : PlanFieldIndex.meant(named, typed).path();
            if (meant != null && !request.hasNonNull(meant) && request instanceof ObjectNode fields) {
                fields.set(meant, fields.remove(named.path()));
            }
        }
        return request;
    }
}
