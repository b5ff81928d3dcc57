package org.allanplanner.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TypedArgumentsTest {
    private static final String[] IN_LANG_C = {"plan", "", new String("45°".getBytes(UTF_8), US_ASCII)};

    @Test
    void takesTheArgumentsFromTheBytesThatWereTyped() {
        byte[] line = "java\0-jar\0a.jar\0plan\0\00045°\0".getBytes(UTF_8);
        assertThat(TypedArguments.restore(IN_LANG_C, line)).containsExactly("plan", "", "45°");
    }

    @Test
    void keepsArgumentsThatCameFromElsewhere() {
        assertThat(TypedArguments.restore(IN_LANG_C, "java\0-ea\0@args\0".getBytes(UTF_8)))
                .isEqualTo(IN_LANG_C);
        assertThat(TypedArguments.restore(IN_LANG_C, "java\0".getBytes(UTF_8))).isEqualTo(IN_LANG_C);
    }
}
