package org.allanplanner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.model.internal.CurveFields;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.junit.jupiter.api.Test;

class MeasuredCurveTest {
    /** Each channel has its own white noise and walk, and all share a 1/f floor of 1e-7. */
    private static final String DOCUMENT = """
            {"allan_time_s": 30, "alpha": 1.8, "fluctuation_bandwidth_hz": 1e6, "duty_cycle": 0.5,
             "caveats": [{"code": "not_steady", "message": "The halves disagree."}],
             "terms": {"belongs_to": {"allan_time_s": 30, "alpha": 1.8, "fluctuation_bandwidth_hz": 1e6},
               "run_length_s": 3600, "channels": 64, "lag_s": [1, 100], "independent_channels": [64, 4],
               "first_half": [2e-6, 1e-7], "second_half": [2e-6, 9e-7],
               "levels": [{"bin": 1, "white_s": 1e-6, "power_law": [[1, 1e-7], [2, 4e-9]]},
                          {"bin": 4, "white_s": 2.5e-7, "power_law": [[1, 1e-7], [2, 1e-9]]}]}}""";

    private final Stability stability = Stability.fromJson(Json.parse(DOCUMENT));

    @Test
    void aKernelGivesItsTermsAllanVariance() {
        for (NoiseTerm.Kind kind : NoiseTerm.Kind.values()) {
            for (double shape : new double[] {0.5, 1, 2.75}) {
                NoiseTerm term = new NoiseTerm(kind, shape, 1.7);
                for (double lag : new double[] {0.002, 0.3, 7.1}) {
                    assertThat((term.kernel(2 * lag) - 4 * term.kernel(lag)) / (2 * lag * lag))
                            .isCloseTo(term.meanSquare(lag), withinPercentage(1e-5));
                }
            }
        }
    }

    @Test
    void betweenFittedBinsOwnNoiseAveragesDownAndSharedDriftStays() {
        assertThat(stability.terms().orElseThrow().meanSquare(10, 3))
                .isCloseTo((2e-6 / 10 + 4e-9 * 10) / 3 + 1e-7, withinPercentage(1e-9));
    }

    @Test
    void pastTheWidestBinOnlyTheWhiteNoiseFalls() {
        assertThat(stability.terms().orElseThrow().meanSquare(10, 8))
                .isCloseTo(2e-6 / 10 / 8 + 1e-9 * 10 + 1e-7, withinPercentage(1e-9));
        assertThat(MeasuredTerms.of(stability).orElseThrow().at(8, Double.NaN).extrapolated())
                .isTrue();
    }

    @Test
    void anEditedSummaryDropsTheTermsWithANoteAndARoundedOneDoesNot() {
        assertThat(stability.withAllanTime(30.1).terms()).isPresent();
        Stability edited = Stability.fromJson(stability.withAllanTime(40).toJson());
        assertThat(edited.terms()).isEmpty();
        assertThat(edited.caveats()).extracting(Warning::code).containsExactly("terms_dropped", "not_steady");
    }

    @Test
    void documentsAndShortTextsLoseNothing() {
        Stability usual = stability.withCaveats(List.of(Caveat.SPIKES.warning(), Caveat.POOR_FIT.warning()));
        for (Stability original : List.of(stability, usual)) {
            ObjectNode json = original.toJson();
            assertThat(Stability.fromJson(json).terms()).isEqualTo(original.terms());
            json.put("terms", CurveFields.text(json.get("terms")));
            json.put("caveats", CurveFields.text(json.get("caveats")));
            assertThat(Stability.fromJson(json)).isEqualTo(original);
        }
        assertThat(CurveFields.text(usual.toJson().get("caveats"))).isEqualTo("spikes,poor_fit");
    }

    @Test
    void damagedTermsAreRefusedWithARemedy() {
        ObjectNode json = stability.toJson();
        String packed = CurveFields.text(json.get("terms"));
        json.put("terms", packed.substring(0, packed.length() / 2));
        assertThatThrownBy(() -> Stability.fromJson(json))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> Stability.fromJson(Json.parse(DOCUMENT.replace("4e-9", "-4e-9"))))
                .hasMessageContaining("an amplitude in power_law");
    }
}
