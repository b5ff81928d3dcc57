package org.allanplanner.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.allanplanner.engine.internal.Json;

/** What a test server answered to one request. */
public record Reply(int status, HttpHeaders headers, String body) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Headers come as names and values in turn. */
    public static Reply get(String url, String... headers) {
        return send("GET", url, "", headers);
    }

    public static Reply send(String method, String url, Object body, String... headers) {
        var content = body instanceof HttpRequest.BodyPublisher given
                ? given
                : HttpRequest.BodyPublishers.ofString(body.toString());
        var request = HttpRequest.newBuilder(URI.create(url)).method(method, content);
        try {
            var response = CLIENT.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public JsonNode json() {
        return Json.parse(body);
    }

    /** The words of a problem. */
    public String detail() {
        return json().path("detail").asText();
    }

    /** Empty if it is absent. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }
}
