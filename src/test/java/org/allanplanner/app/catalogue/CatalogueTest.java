package org.allanplanner.app.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.Store;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the catalogue promises, on each database. */
class CatalogueTest {
    private final List<Database> opened = new ArrayList<>();

    @AfterEach
    void close() {
        opened.forEach(Database::close);
    }

    @ParameterizedTest
    @EnumSource
    void aNumberEditedInACopyDoesNotPassForAFittedOne(Store store) {
        Catalogue catalogue = open(store.create());
        ObjectNode analysis = Profiles.analysis();
        analysis.withObject("/total_power/stability/intervals")
                .putArray("fluctuation_bandwidth_hz")
                .add(9e5)
                .add(11e5);
        ObjectNode fitted = Draft.documentOf(analysis, null, "run.json")
                .put("name", "Receiver")
                .put("reason", "Fitted.");
        ObjectNode copy =
                catalogue.publish(Draft.fromJson("rx", fitted), 0, "team").toJson();
        assertThat(copy.at("/total_power/intervals/fluctuation_bandwidth_hz")).hasSize(2);
        copy.withObjectProperty("total_power").put("fluctuation_bandwidth_hz", 5e6);

        ObjectNode edited =
                catalogue.publish(Draft.fromJson("rx", copy), 1, "team").toJson();
        assertThat(edited.path("total_power").has("intervals")).isFalse();
        assertThat(edited.at("/sources/total_power.fluctuation_bandwidth_hz/basis")
                        .asText())
                .isEqualTo("assumed");
        assertThat(edited.at("/sources/total_power.allan_time_s/text").asText()).startsWith("Analysis of run.csv");

        String rewritten = catalogue.exportJson().replace("1000000.0", "1000000");
        assertThat(rewritten).isNotEqualTo(catalogue.exportJson());
        assertThat(catalogue.importJson(rewritten).added()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void startsWithTheExamplesAlone(Store store) {
        Catalogue catalogue = open(store.create());

        assertThat(catalogue.all())
                .isNotEmpty()
                .allMatch(revision -> revision.profile().example());
        // The paper's [C II] case: 11 channels make 6.3 MHz by its own account.
        Plan plan =
                plan(catalogue, "{\"instrument\": \"hifi-band-3a\", \"resolution_km_s\": 1, \"frequency_hz\": 1.9e12}");
        assertThat(plan.binning()).isEqualTo(11);
        assertThat(plan.effectiveStability().allanTime())
                .isCloseTo(220 * Math.pow(2.1 / (2.1 + 10 * 0.573), 1 / 1.4), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void aPinnedRevisionOutlastsRevisingAndRetiring(Store store) {
        Map<String, String> settings = store.create();
        Catalogue catalogue = open(settings);
        catalogue.publish(Draft.fromJson("rx", Profiles.draft(100)), 0, "optics");
        Plan first = plan(catalogue, "{\"instrument\": \"rx\"}");
        assertThat(first.phaseLength()).isCloseTo(29.158, within(1e-3));
        assertThat(first.toJson().at("/inputs/instrument").asText()).isEqualTo("rx@1");

        Revision second = catalogue.publish(Draft.fromJson("rx", Profiles.draft(400)), 1, "backend");
        assertThat(plan(catalogue, "{\"instrument\": \"rx\"}").phaseLength()).isGreaterThan(60);
        catalogue.publish(Draft.ofRetiring(second, true, "Taken down."), 2, "optics");

        Catalogue later = open(settings);
        assertThat(plan(later, "{\"instrument\": \"rx@1\"}").toJson()).isEqualTo(first.toJson());
        assertThat(later.offered()).noneMatch(revision -> revision.id().equals("rx"));
        assertThat(later.history("rx")).extracting(Revision::author).containsExactly("optics", "backend", "optics");
        assertThatThrownBy(() -> later.forPlanning("rx")).hasMessageContainingAll("retired", "Taken down.", "rx@3");
        assertThatThrownBy(() -> later.get("rx@4")).hasMessageContaining("from 1 to 3");
        assertThatThrownBy(() -> later.get("hifi-typicl")).hasMessageContaining("Did you mean hifi-typical?");
        assertThatThrownBy(() -> later.get("nope")).hasMessageEndingWith("Choose one from its list.");
        assertThatThrownBy(() -> later.get("\0'; --")).isInstanceOf(NoSuchProfileException.class);
    }

    @ParameterizedTest
    @EnumSource
    void ofEditorsWhoPublishAtOnceOneWins(Store store) throws Exception {
        Map<String, String> settings = store.create();
        int editors = 6;
        var together = new CyclicBarrier(editors);
        // Each is an instance of its own on a new database, so they also race to migrate it and to add the examples.
        List<Callable<Boolean>> attempts = IntStream.range(0, editors)
                .mapToObj(editor -> attempt(open(settings), together, editor))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(editors);
        List<Boolean> won = new ArrayList<>();
        for (Future<Boolean> outcome : threads.invokeAll(attempts)) {
            won.add(outcome.get());
        }
        threads.shutdown();

        assertThat(won).containsOnlyOnce(true);
        assertThat(open(settings).history("rx")).extracting(Revision::author).containsExactly("e" + won.indexOf(true));
    }

    @ParameterizedTest
    @EnumSource
    void anExportMovesToTheOtherDatabaseWithNothingLost(Store store) {
        Catalogue catalogue = open(store.create());
        ObjectNode marked =
                Profiles.draft(1 / 3.0).put("name", Profiles.MARKUP).put("reason", Profiles.MARKUP + "\nmore");
        marked.set("analysis", Profiles.analysis());
        Revision first = catalogue.publish(Draft.fromJson("rx", marked), 0, "équipe");
        catalogue.publish(Draft.ofRetiring(first, true, "Gone."), 1, "backend");
        String export = catalogue.exportJson();

        Catalogue other = open((store == Store.H2 ? Store.POSTGRESQL : Store.H2).create());
        assertThat(other.importJson(export)).isEqualTo(new Catalogue.Imported(2, 3));
        assertThat(other.get("rx@1")).isEqualTo(first);
        assertThat(other.analysis(first).map(Json::parse)).contains(Profiles.analysis());
        assertThat(other.exportJson()).isEqualTo(export);
        assertThat(other.importJson(export).added()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void anImportThatWouldChangeHistoryStoresNothing(Store store) {
        Catalogue catalogue = open(store.create());
        catalogue.publish(Draft.fromJson("rx", Profiles.draft(100)), 0, "optics");
        String before = catalogue.exportJson();
        ObjectNode export = (ObjectNode) Json.parse(before);
        ArrayNode revisions = export.withArrayProperty("revisions");
        ObjectNode rx = (ObjectNode) revisions.get(revisions.size() - 1);
        revisions.insert(0, rx.deepCopy().put("id", "new"));

        rx.withObjectProperty("spectroscopic").put("allan_time_s", 101);
        assertThatThrownBy(() -> catalogue.importJson(export.toString())).hasMessageContaining("a different rx@1");
        rx.put("revision", 3);
        assertThatThrownBy(() -> catalogue.importJson(export.toString())).hasMessageContaining("before it is missing");
        rx.put("date", "yesterday");
        assertThatThrownBy(() -> catalogue.importJson(export.toString()))
                .hasMessageContaining("In revisions[" + (revisions.size() - 1) + "]: date");
        assertThatThrownBy(() ->
                        catalogue.importJson(export.put("format_version", 2).toString()))
                .hasMessageContaining("format_version is 2");
        assertThatThrownBy(() -> catalogue.importJson("[]")).isInstanceOf(InvalidInputException.class);
        assertThat(catalogue.exportJson()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void anotherInstancesRevisionShowsAtOnce(Store store) {
        Map<String, String> settings = store.create();
        Catalogue here = open(settings);
        Catalogue there = open(settings);
        there.publish(Draft.fromJson("rx", Profiles.draft(100)), 0, "optics");
        assertThat(here.forPlanning("rx").number()).isOne();

        there.publish(Draft.fromJson("rx", Profiles.draft(200)), 1, "optics");
        assertThat(here.forPlanning("RX@2").number()).isEqualTo(2);
        assertThat(here.forPlanning("rx").number()).isEqualTo(2);
    }

    private static Callable<Boolean> attempt(Catalogue catalogue, CyclicBarrier together, int editor) {
        return () -> {
            catalogue.all();
            together.await(2, TimeUnit.MINUTES);
            try {
                catalogue.publish(Draft.fromJson("rx", Profiles.draft(100 + editor)), 0, "e" + editor);
                return true;
            } catch (ConflictException e) {
                return false;
            }
        };
    }

    private Catalogue open(Map<String, String> settings) {
        Database database = Store.open(settings);
        opened.add(database);
        return new Catalogue(database);
    }

    private static Plan plan(Catalogue catalogue, String request) {
        return Planner.plan(PlanRequest.fromJson(Json.parse(request), catalogue));
    }
}
