package org.allanplanner.app.web.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;

class ImportTest {
    private static final SetUp FORM = SetUp.example(Instruments.NONE)
            .confirmed()
            .with("overhead_s", "5 min")
            .with("telescope.latitude_deg", "-23");
    private static final String SOURCES = "source,declination,Tsys\nOrion,-5.4,100\nW51,14.5,200\n";

    private static Import read(String file, SetUp form) {
        return Import.of("file", ParameterFiles.read(file.getBytes(UTF_8)), form, PinnedSetUps.NONE);
    }

    private static List<String> texts(PinnedSetUps pins, String path) {
        return pins.links().stream().map(link -> link.get(path)).toList();
    }

    @Test
    void aTypedFileChangesOnlyWhatItNames() {
        Map<String, String> expected = new HashMap<>(FORM.link());
        expected.putAll(Map.of("dead_time_s", "5s", "stability.alpha", "2"));
        Import read = read("dead time = 5 s\nalpha = 2", FORM);
        assertThat(read.setUp().link()).isEqualTo(expected);
        assertThat(read.message()).contains("Drift index, Dead time.");
    }

    @Test
    void anExportReplacesTheForm() {
        SetUp other = SetUp.example(Instruments.NONE).with("dead_time_s", "3");
        assertThat(read(Json.write(other.request().toJson()), FORM).setUp().link())
                .isEqualTo(other.link());
    }

    @Test
    void aMeasuredStabilityIsNotMarkedAsTheExamples() {
        String analysis =
                Json.write(Analyser.analyse(Data.resource("inputs/clean.csv")).toJson());

        assertThat(read(analysis, SetUp.example(Instruments.NONE))
                        .setUp()
                        .leftOvers()
                        .origins())
                .containsOnlyKeys("dead_time_s", "system_temperature_k", "total_time_s");
    }

    @Test
    void anAnalysisBringsItsCurveThroughTheFormTheLinkAndTheExport() {
        String analysis =
                Json.write(Analyser.analyse(Data.resource("inputs/clean.csv")).toJson());
        SetUp form = read(analysis, FORM).setUp().withFitsRounded().with("dead_time_s", "2 s");
        String query = new PlanLink(FORM.link(), List.of(form.link())).query();
        SetUp pinned = SetUp.of(PlanLink.parse(query).pinned().get(0), Instruments.NONE);
        SetUp exported = read(Json.write(form.request().toJson()), FORM).setUp();
        Plan plan = Answer.to(form).plan();
        assertThat(plan.isOnCurve()).isTrue();
        assertThat(form.text("overhead_s")).isNotEmpty();
        for (SetUp copy : List.of(pinned, exported)) {
            assertThat(Answer.to(copy).plan().toJson()).isEqualTo(plan.toJson());
        }
    }

    @Test
    void theSourcesOfAListFollowTheFormExceptWhereTheyDiffer() {
        Import read = read(SOURCES, FORM);
        SetUp edited = read.setUp().with("target_rms_k", "5 mK").with("system_temperature_k", "120");
        PinnedSetUps pins = read.pins().following(edited);
        assertThat(texts(pins, "target_rms_k")).containsExactly("5mK", "5mK");
        assertThat(texts(pins, "total_time_s")).containsOnlyNulls();
        assertThat(texts(pins, "system_temperature_k")).containsExactly("100K", "200K");
        assertThat(texts(pins.with(List.of(edited), true), "system_temperature_k"))
                .containsExactly("120K", "200K");
        assertThat(texts(read.pins().editedTogether(false).following(edited), "target_rms_k"))
                .containsOnlyNulls();
    }

    @Test
    void noSourceIsCountedTwiceWhenItsListOrItsExportIsReadAgain() {
        Import read = read(SOURCES, FORM);
        PinnedSetUps apart = read.pins().editedTogether(false);
        var exported = Json.array();
        apart.pins()
                .forEach(pin -> exported.add(pin.plan()
                        .request()
                        .with("name", "new " + pin.setUp().text("name"))
                        .toJson()));
        for (String file : List.of(SOURCES.replace("100", "110"), Json.write(exported))) {
            Import again = Import.of("file", ParameterFiles.read(file.getBytes(UTF_8)), read.setUp(), apart);
            assertThat(again.pins().following(again.setUp()).counted(Answer.to(again.setUp())))
                    .hasSize(2);
        }
    }

    @Test
    void theFormCountsOnlyAsAFurtherSource() {
        Import read = read(SOURCES, FORM);
        assertThat(read.pins().counted(Answer.to(read.setUp().with("dead_time_s", "1"))))
                .hasSize(2);
        assertThat(read.pins().counted(Answer.to(read.setUp().with("name", "Sgr B2"))))
                .hasSize(3);
    }

    @Test
    void aTypedListNeedsNoHeader() {
        PinnedSetUps pins = Import.ofList(
                        "list", SourceList.read("NGC 253 -25:30:00\n\n3C 273; 2,5\nM 17\t-16"), FORM, PinnedSetUps.NONE)
                .pins();
        assertThat(texts(pins, "name")).containsExactly("NGC 253", "3C 273", "M 17");
        assertThat(texts(pins, "weather.declination_deg")).containsExactly("-25.5deg", "2.5deg", "-16deg");
        assertThat(SourceList.read(SOURCES).setUps()).hasSize(2);
        // The number of a catalogue is no declination.
        assertThatThrownBy(() -> SourceList.read("Orion, -5\nM 17"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("\"M 17\" has no declination");
    }
}
