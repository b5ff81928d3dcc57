package org.allanplanner.app.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.bucket4j.TimeMeter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.testing.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.authentication.BadCredentialsException;

class CredentialsTest {
    private static final String PASSWORD = "three plain wörds";

    @ParameterizedTest
    @EnumSource
    void passwordsAndTokensWorkUntilWithdrawn(Store store) {
        try (Database database = Store.open(store.create())) {
            Editors editors = new Editors(database);
            Tokens tokens = new Tokens(database);
            Credentials credentials = new Credentials(editors, tokens);
            assertThat(editors.names()).as("no default editor").isEmpty();
            editors.add("Optics", PASSWORD);
            String first = tokens.create("optics", "first");
            String second = tokens.create("OPTICS", "second");

            assertThat(credentials.ofPassword(" OPTICS", PASSWORD, "a").getName())
                    .isEqualTo("optics");
            assertThat(credentials.ofToken(first).getName()).isEqualTo("optics");
            String stored = database.read(jdbc -> jdbc.sql("select * from editor, api_token")
                    .query()
                    .listOfRows()
                    .toString());
            assertThat(stored).contains("{bcrypt}").doesNotContain(PASSWORD, first.substring(20));
            for (String wrong : List.of("", "wrong", PASSWORD.repeat(9))) {
                assertThatThrownBy(() -> credentials.ofPassword("optics", wrong, "a"))
                        .isInstanceOf(BadCredentialsException.class);
            }
            assertThatThrownBy(() -> credentials.ofPassword("no\0body", PASSWORD, "a"))
                    .hasMessage("The name or the password is wrong.");
            assertThatThrownBy(() -> editors.add("optics", PASSWORD)).hasMessageContaining("already");
            assertThatThrownBy(() -> editors.add("backend", "short")).hasMessageContaining("at least 12");
            assertThatThrownBy(() -> tokens.create("backend", "")).hasMessageContaining("no editor backend");

            tokens.revoke(first.split("_")[1]);
            assertThatThrownBy(() -> credentials.ofToken(first)).isInstanceOf(BadCredentialsException.class);
            assertThat(credentials.ofToken(second).isAuthenticated()).isTrue();
            editors.remove("optics");
            assertThatThrownBy(() -> credentials.ofToken(second)).isInstanceOf(BadCredentialsException.class);
        }
    }

    @Test
    void signingInRenewsTheSessionAndANewPasswordEndsIt() {
        try (Database database = Store.open(Store.H2.create())) {
            Editors editors = new Editors(database);
            SignIn signIn = new SignIn(new Credentials(editors, new Tokens(database)), editors);
            editors.add("optics", PASSWORD);
            var request = new MockHttpServletRequest();
            String anonymous = request.getSession().getId();
            assertThat(signIn.editor(request)).isEmpty();

            signIn.signIn(request, "optics", PASSWORD);
            assertThat(signIn.editor(request)).contains("optics");
            assertThat(request.getSession().getId()).isNotEqualTo(anonymous);
            editors.setPassword("optics", "four other plain words");
            assertThat(signIn.editor(request)).isEmpty();
        }
    }

    @Test
    void fiveFailuresHoldUpThatAddressButNotTheEditor() {
        try (Database database = Store.open(Store.H2.create())) {
            Editors editors = new Editors(database);
            Credentials credentials = new Credentials(editors, new Tokens(database));
            editors.add("optics", PASSWORD);
            for (int attempt = 0; attempt < 5; attempt++) {
                assertThatThrownBy(() -> credentials.ofPassword("optics", "wrong", "first"))
                        .isInstanceOf(BadCredentialsException.class);
            }
            assertThatThrownBy(() -> credentials.ofPassword("Optics", PASSWORD, "first"))
                    .isInstanceOf(ThrottledException.class);
            assertThat(credentials.ofPassword("optics", PASSWORD, "second").isAuthenticated())
                    .isTrue();
        }
    }

    @Test
    void theThrottleCountsOnlyFailuresAndForgivesWithTime() {
        AtomicLong now = new AtomicLong();
        Throttle throttle = new Throttle(1, Duration.ofMinutes(1), new TimeMeter() {
            @Override
            public long currentTimeNanos() {
                return now.get();
            }

            @Override
            public boolean isWallClockBased() {
                return false;
            }
        });
        throttle.attempt("key", () -> Optional.of(1));
        throttle.attempt("key", Optional::empty);
        now.set(Duration.ofMillis(30_500).toNanos());
        assertThatThrownBy(() -> throttle.attempt("key", Optional::empty)).hasMessageContaining("Wait 30 s");
        now.set(Duration.ofSeconds(60).toNanos());
        assertThat(throttle.attempt("key", () -> Optional.of(2))).contains(2);
    }

    @Test
    void originsAreWrittenAsBrowsersSendThem() {
        assertThat(new SecuritySettings(List.of("HTTPS://Example.org:443/", ""), List.of(), "", false).corsOrigins())
                .containsExactly("https://example.org");
        assertThatThrownBy(() -> new SecuritySettings(List.of(), List.of("example.org/tool"), "", false))
                .hasMessageContaining("allan.embed-origins");
    }
}
