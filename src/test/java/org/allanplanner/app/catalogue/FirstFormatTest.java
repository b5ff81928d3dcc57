package org.allanplanner.app.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.security.Editors;
import org.allanplanner.app.security.Tokens;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.testing.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A database and an export as the first release wrote them. Every later release must open both: never rewrite them. */
class FirstFormatTest {
    private static final Path FIXTURES = Path.of("src/test/resources/catalogue/format-1");

    @Test
    void theDatabaseOpens(@TempDir Path folder) throws IOException {
        try (var packed = new GZIPInputStream(Files.newInputStream(FIXTURES.resolve("catalogue.mv.db.gz")))) {
            Files.copy(packed, folder.resolve("catalogue.mv.db"));
        }
        try (Database database = Store.open(Map.of("allan.data-dir", folder.toString()))) {
            assertHoldsTheFixture(new Catalogue(database));
            assertThat(new Catalogue(database).history("ground-example"))
                    .as("an example of a later release, added once")
                    .hasSize(1);
            assertThat(new Editors(database).names()).containsExactly("receiver-team");
            assertThat(new Tokens(database).list())
                    .extracting(Tokens.Token::label)
                    .containsExactly("A fixture");
        }
    }

    /** This also fails if a shipped example is edited in place, which would give its {@code id@1} two meanings. */
    @ParameterizedTest
    @EnumSource
    void theExportImports(Store store) throws IOException {
        try (Database database = Store.open(store.create())) {
            Catalogue catalogue = new Catalogue(database);
            assertThat(catalogue.importJson(Files.readString(FIXTURES.resolve("export.json"))))
                    .isEqualTo(new Catalogue.Imported(3, 2));
            assertHoldsTheFixture(catalogue);
        }
    }

    private static void assertHoldsTheFixture(Catalogue catalogue) throws IOException {
        assertThat(Json.parse(catalogue.exportJson()).path("revisions"))
                .containsAll(Json.parse(Files.readString(FIXTURES.resolve("export.json")))
                        .path("revisions"));
        // t_A′ = 100 s, α = 2.5 and a dead time of 10 s: a row of the reference table.
        var request = PlanRequest.fromJson(Json.object().put("instrument", "simulated@1"), catalogue);
        assertThat(Planner.plan(request).phaseLength()).isCloseTo(29.158, within(1e-3));
        Revision tuned = catalogue.get("simulated@2");
        Analysis analysis =
                Analysis.fromJson(Json.parse(catalogue.analysis(tuned).orElseThrow()));
        assertThat(tuned.profile()
                        .stability(StabilityKind.SPECTROSCOPIC)
                        .orElseThrow()
                        .allanTime())
                .isEqualTo(analysis.spectroscopic().stability().allanTime());
        assertThat(catalogue.get("simulated").profile().retired()).isTrue();
    }
}
