package org.allanplanner.app.web.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetUpTest {
    private static final Instruments PROFILES =
            (reference, mode) -> Json.parse("""
            {"instrument": "rx@3", "dead_time_s": %s, "system_temperature_k": 90,
             "spectroscopic_stability": {"allan_time_s": 200, "alpha": 2, "fluctuation_bandwidth_hz": 1e6,
                                         "intervals": {"allan_time_s": [150, 260]}},
             "total_power_stability": {"allan_time_s": 8, "alpha": 0.7, "fluctuation_bandwidth_hz": 1e6}}""".replace("%s", mode == Mode.BEAM_SWITCH ? "0.2" : "12"));
    private static final SetUp EXAMPLE = SetUp.example(PROFILES);

    @ParameterizedTest
    @CsvSource({
        "1 km/s, resolution_km_s, 1km/s", "200 m/s, resolution_km_s, 0.2km/s", "5 MHZ, resolution_hz, 5MHz",
        "11, binning, 11", "11 channels, binning, 11", "11ch, binning, 11"
    })
    void theUnitTellsWhichResolutionIsMeant(String typed, String field, String linked) {
        Map<String, String> link =
                EXAMPLE.with("resolution", "3 MHz").with("resolution", typed).link();
        assertThat(link).containsEntry(field, linked);
        assertThat(link.keySet()).filteredOn(FormTexts.RESOLUTIONS::contains).hasSize(1);
    }

    @Test
    void theExamplesSpacingGoesWithItsBandwidth() {
        SetUp binned = EXAMPLE.with("resolution", "4");
        assertThat(binned.text("stability.channel_spacing_hz")).isNotEmpty();
        for (String typed : new String[] {"61 kHz", ""}) {
            assertThat(binned.with("stability.fluctuation_bandwidth_hz", typed).text("stability.channel_spacing_hz"))
                    .isEmpty();
        }
    }

    @Test
    void aProfileWithoutADeadTimeKeepsTheUsers() {
        Instruments bare = (reference, mode) -> Json.parse("""
        {"instrument": "rx@1", "spectroscopic_stability": {"allan_time_s": 200, "alpha": 2}}""");
        SetUp picked = SetUp.example(bare).with("dead_time_s", "7 s").withInstrument("rx");
        assertThat(picked.link()).containsEntry("dead_time_s", "7s");
    }

    @ParameterizedTest
    @CsvSource({
        "target_rms_k, 5, K",
        "target_rms_k, 5 mK, ''",
        "dead_time_s, 1e-2, s",
        "binning, 4, channels",
        "stability.alpha, 2, ''",
        "stability.fluctuation_bandwidth_hz, 2.1, Hz"
    })
    void aBareNumberShowsTheUnitThatItIsReadIn(String path, String typed, String unit) {
        assertThat(FormTexts.impliedUnit(path, typed)).isEqualTo(unit);
    }

    @Test
    void theExamplesChannelsAreNotLentToAnotherSpectrometer() {
        SetUp own = EXAMPLE.with("stability.fluctuation_bandwidth_hz", "50 kHz").with("resolution", "4");
        assertThat(Answer.to(own).problems())
                .extracting(Problem::field)
                .containsExactly("stability.channel_spacing_hz");
    }

    @Test
    void aProfileBringsItsOwnReceiverAndTheLinkHoldsOnlyTheRest() {
        SetUp setUp = EXAMPLE.with("max_phase_s", "5").withInstrument("rx");
        assertThat(setUp.link())
                .containsOnly(
                        Map.entry("instrument", "rx@3"),
                        Map.entry("total_time_s", "1h"),
                        Map.entry("example", "values"));
        assertThat(setUp.with("mode", "beam_switch").request().deadTime()).isEqualTo(0.2);
        assertThat(setUp.withInstrument("").request().stability())
                .isEqualTo(setUp.request().stability());
    }

    @Test
    void aChangedValueLosesItsIntervalAndStaysWithItsKindOfWork() {
        SetUp line = EXAMPLE.withInstrument("rx").with("stability.allan_time_s", "50 s");
        assertThat(line.request().stability().allanTimeInterval()).isEmpty();
        SetUp continuum = line.with("use", "total_power");
        assertThat(continuum.request().stability().allanTime()).isEqualTo(8);
        assertThat(continuum.with("use", "spectroscopic").request().stability().allanTime())
                .isEqualTo(50);
    }

    @Test
    void aLineStabilityIsNotTakenForTheContinuum() {
        SetUp continuum = EXAMPLE.with("use", "spectroscopic").with("use", "total_power");
        assertThat(Answer.to(continuum).problems()).extracting(Problem::field).contains("use");
        assertThat(continuum.text("spectroscopic_stability.allan_time_s")).isEqualTo("100 s");
    }

    @Test
    void theWeatherReturnsAfterATypedTemperature() {
        SetUp typed = EXAMPLE.with("weather.zenith_opacity", "0.1").with("system_temperature_k", "80");
        assertThat(typed.gives("weather")).isFalse();
        assertThat(typed.with("weather.elevation_deg", "30").text("weather.zenith_opacity"))
                .isEqualTo("0.1");
    }

    @Test
    void aFileFromAnotherCatalogueOpensAndItsLinkToo() {
        var request = EXAMPLE.withInstrument("rx").confirmed().request();
        SetUp loaded = SetUp.example(Instruments.NONE).load(request.toJson());
        assertThat(loaded.request()).isEqualTo(request);
        String query = new PlanLink(loaded.link(), List.of()).query();
        assertThat(SetUp.of(PlanLink.parse(query).current(), Instruments.NONE).request())
                .isEqualTo(request);
    }

    @Test
    void theEngineKnowsEveryInputAndItsFaultStandsAtIt() {
        for (Input input : FormLayout.ALL) {
            if (!input.path().equals("name")) {
                SetUp base =
                        EXAMPLE.with("use", input.path().startsWith("spectroscopic") ? "total_power" : "spectroscopic");
                assertThat(Answer.to(base.with(input.path(), "?")).problems())
                        .as(input.path())
                        .anyMatch(problem -> FormLayout.holding(problem.field())
                                .orElseThrow()
                                .equals(input))
                        .noneMatch(problem -> problem.message().contains("not a known field"));
            }
        }
    }
}
