package org.allanplanner.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.allanplanner.app.cli.Main;
import org.allanplanner.engine.internal.Json;

/** The outcome of a command that was run in this process. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        return pipe("", args);
    }

    public static Cli pipe(String input, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, words);
        return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The output of a command that must have succeeded. */
    public JsonNode json() {
        assertThat(status).as(err).isZero();
        return Json.parse(out);
    }
}
