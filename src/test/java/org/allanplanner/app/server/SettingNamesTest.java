package org.allanplanner.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingNamesTest {
    @Test
    void aMisspeltLimitStopsTheStart() {
        Cli serve = Cli.run("serve", "--set", "allan.limits.upload-sise=1MB");
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.err()).contains("Did you mean allan.limits.upload-size?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"allan.limits.uploadSize", "allan.limits.line-length", "allan.cors-origins[1]", "server.port"})
    void otherSpellingsAndOtherSettingsPass(String name) {
        assertThatNoException().isThrownBy(() -> SettingNames.check(name));
    }
}
