package org.allanplanner.app.api;

import jakarta.servlet.http.HttpServletRequest;
import org.allanplanner.app.report.ComparisonHtml;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.DocumentReader;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that compares saved analyses. Runs are analysed one at a time first, so that no request holds many. */
@RestController
class ComparisonController {
    private final JsonBodies bodies;

    ComparisonController(JsonBodies bodies) {
        this.bodies = bodies;
    }

    @PostMapping("/api/v1/comparison")
    ResponseEntity<byte[]> comparison(HttpServletRequest request) {
        var options = QueryOptions.of(request);
        boolean report = QueryOptions.takeExport(options);
        DocumentReader.of(options).finish();
        Comparison comparison = Comparison.fromJson(bodies.read(request));
        return report ? QueryOptions.page(ComparisonHtml.of(comparison)) : JsonBodies.respond(comparison.toJson());
    }
}
