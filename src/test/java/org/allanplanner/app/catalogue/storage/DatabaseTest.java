package org.allanplanner.app.catalogue.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.allanplanner.testing.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.simple.JdbcClient;

class DatabaseTest {
    @Test
    void knowsItsLastMigration() throws IOException {
        assertThat(new PathMatchingResourcePatternResolver().getResources("classpath:db/migration/V*.sql"))
                .hasSize(Database.SCHEMA_VERSION);
    }

    @ParameterizedTest
    @EnumSource
    void aChangeThatFailsHalfWayLeavesNothing(Store store) {
        try (Database database = Store.open(store.create())) {
            assertThatThrownBy(() -> database.write(jdbc -> {
                        jdbc.sql("insert into editor values ('optics', 'x')").update();
                        throw new IllegalStateException("half way");
                    }))
                    .hasMessage("half way");
            assertThat(database.read(DatabaseTest::editors)).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void leavesALaterReleasesDatabaseAlone(Store store) {
        Map<String, String> settings = store.create();
        try (Database database = Store.open(settings)) {
            database.write(jdbc -> jdbc.sql("update \"flyway_schema_history\" set \"version\" = '999'")
                    .update());
        }
        try (Database database = Store.open(settings)) {
            assertThatThrownBy(() -> database.read(DatabaseTest::editors))
                    .rootCause()
                    .hasMessageContaining("later release");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBackupStartsNoCatalogue(Store store) {
        try (Database database = Store.open(store.create())) {
            assertThatThrownBy(database::existing).hasMessageContaining("no catalogue");
            database.read(DatabaseTest::editors);
            assertThat(database.existing()).isSameAs(database);
        }
    }

    @Test
    void readingLeavesTheFileAsItIs(@TempDir Path folder) throws IOException {
        try (Database database = Store.open(Map.of("allan.data-dir", folder.toString()))) {
            database.read(DatabaseTest::editors);
            byte[] before = Files.readAllBytes(folder.resolve("catalogue.mv.db"));
            database.read(DatabaseTest::editors);
            assertThat(folder.resolve("catalogue.mv.db")).hasBinaryContent(before);
        }
    }

    @Test
    void aFileThatGoesMissingIsNotReplacedByAnEmptyOne(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("catalogue.mv.db");
        try (Database database = Store.open(Map.of("allan.data-dir", folder.toString()))) {
            database.write(jdbc ->
                    jdbc.sql("insert into editor values ('optics', 'x')").update());
            Path elsewhere = Files.move(file, folder.resolve("elsewhere"));
            assertThatThrownBy(() -> database.read(DatabaseTest::editors)).isInstanceOf(UnavailableException.class);
            await().during(Duration.ofMillis(1500)).until(() -> !Files.exists(file));

            Files.move(elsewhere, file);
            await().atMost(Duration.ofMinutes(1)).until(database::available);
            assertThat(database.read(DatabaseTest::editors)).isOne();
        }
    }

    @Test
    void afterOneTimeOutNobodyWaitsForASilentServer() throws IOException {
        try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Database database = Store.open(Map.of(
                        "spring.datasource.url", "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/x"))) {
            assertThatThrownBy(() -> database.read(DatabaseTest::editors))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("typed-in");
            assertThat(database.available()).isFalse();
        }
    }

    private static Integer editors(JdbcClient jdbc) {
        return jdbc.sql("select count(*) from editor").query(Integer.class).single();
    }
}
