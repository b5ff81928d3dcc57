package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.internal.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A saved analysis opens whole, and one that was damaged is refused with the place of the damage. */
class SavedAnalysisTest {
    private static final Analysis ANALYSIS = Analyser.analyse(
            Grids.run(Grids.drifting(300, 32, 1)), AnalysisOptions.defaults().withSubbands(16));
    private static final String SAVED = Json.write(ANALYSIS.toJson());

    @Test
    void opensWithoutTheRun() {
        Analysis opened = Analysis.fromJson(Json.parse(SAVED));

        assertThat(Json.write(opened.toJson())).isEqualTo(SAVED);
        assertThat(opened.spectroscopic().stability())
                .isEqualTo(ANALYSIS.spectroscopic().stability());
        assertThat(opened.options()).isEqualTo(ANALYSIS.options());
    }

    @Test
    void fieldsAndOptionsOfALaterReleaseSurvive() {
        JsonNode later = Json.parse(SAVED);
        for (String group : new String[] {"", "/options", "/run", "/total_power/fit", "/pictures/total_power"}) {
            ((ObjectNode) later.requiredAt(group)).put("of_a_later_release", 7);
        }
        Analysis opened = Analysis.fromJson(later);

        assertThat(opened.toJson()).isEqualTo(later);
        assertThat(opened.options()).isEqualTo(ANALYSIS.options());
        assertThat(opened.withoutPictures().toJson().findValues("of_a_later_release"))
                .hasSize(4);
    }

    @Test
    void aRemedyIsDataAndOnlyAnOlderAnalysisHasItReadFromTheWords() {
        double[][] grid = Grids.drifting(600, 32, 1);
        for (int dump = 0; dump < grid.length; dump++) {
            grid[dump][5] *= 1 + 0.2 * Math.sin(dump / 9.0);
        }
        Analysis analysis = Analyser.analyse(Grids.run(grid));
        assertThat(analysis.remedies()).containsValue(new Remedy("mask", "5"));

        ObjectNode document = analysis.toJson();
        ObjectNode warning = document.putArray("warnings").addObject().put("code", "unstable_channels");
        warning.put("message", "Leave them out (mask 3, 10:20), or plan with the worst channel.");
        assertThat(Analysis.fromJson(document).remedies().values()).containsExactly(new Remedy("mask", "3,10:20"));
        warning.putObject("remedy").put("option", "mask").put("value", "4");
        assertThat(Analysis.fromJson(document).remedies().values()).containsExactly(new Remedy("mask", "4"));
    }

    @ParameterizedTest
    @CsvSource({
        "/total_power/spectrum/error, total_power.spectrum.error",
        "/spectroscopic/fit/radiometric, spectroscopic.fit.radiometric",
        "/total_power/averages/channel, total_power.averages.channel",
        "/full_band/spectrum/mean_square, full_band.spectrum.mean_square",
        "/subbands/1/spectroscopic/spectrum/variance, subbands.spectroscopic",
        "/binning/bandwidth/eq20_hz, binning.bandwidth.eq20_hz",
        "/binning/total_power/levels/1/mean_square, binning.total_power",
        "/pictures/columns/end_channel, pictures.columns",
        "/pictures/bandpass, pictures.bandpass",
        "/pictures/band_mean/max, pictures.band_mean",
        "/pictures/power_spectrum/power, pictures.power_spectrum",
        "/pictures/sampling/full, pictures.sampling",
        "/pictures/sampling/starts/2, pictures.sampling",
        "/pictures/total_power/waterfall/values/3, pictures.total_power.waterfall",
        "/pictures/total_power/variance_map/values, pictures.total_power.variance_map",
        "/pictures/total_power/variance_map/worst_channel, pictures.total_power.variance_map",
        "/pictures/spectroscopic/drift_map/values/0, pictures.spectroscopic.drift_map",
        "/pictures/spectroscopic/difference/min, pictures.spectroscopic.difference"
    })
    void aListThatLostAValueIsNamed(String pointer, String place) {
        JsonNode document = Json.parse(SAVED);
        ((ArrayNode) document.requiredAt(pointer)).remove(0);

        assertRefused(document, place);
    }

    @ParameterizedTest
    @CsvSource({
        "/run/dump_time_s, run.dump_time_s",
        "/options/bin, bin",
        "/subbands/0/total_power, subbands",
        "/total_power/stability/alpha, alpha",
        "/total_power, not a saved analysis",
        "/format_version, format_version is 0"
    })
    void aValueThatWasZeroedIsNamed(String text, String place) {
        JsonNode document = Json.parse(SAVED);
        JsonPointer pointer = JsonPointer.compile(text);
        ((ObjectNode) document.requiredAt(pointer.head())).put(pointer.last().getMatchingProperty(), 0);

        assertRefused(document, place);
    }

    private static void assertRefused(JsonNode document, String place) {
        assertThatThrownBy(() -> Analysis.fromJson(document))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(place);
    }
}
