package org.allanplanner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.junit.jupiter.api.Test;

class StabilityTest {
    @Test
    void everyFieldSurvivesItsDocument() {
        String text = """
                {"allan_time_s":13.5,"alpha":2.5,"fluctuation_bandwidth_hz":900.0,"channel_spacing_hz":500.0,
                 "binning_exponent":0.0,"binning_efficiency":0.3,"intervals":{"allan_time_s":[11.0,17.0],"alpha":[2.1,2.9],
                 "fluctuation_bandwidth_hz":[890.0,910.0]},"allan_time_is":"lower_limit","alpha_is":"assumed",
                 "lag_range_s":[1.0,80.0],"measured_on":"sky"}""";

        assertThat(Stability.fromJson(Json.parse(text)).toJson()).isEqualTo(Json.parse(text));
    }

    @Test
    void theMinimumTimeIsWhereEquation14IsLowest() {
        Stability stability = Stability.ofAllanMinimumTime(80, 2.5);

        // d/dL [1/L + L^(α−1)/t^α] = 0
        assertThat(1.5 * Math.pow(80 / stability.allanTime(), 2.5)).isCloseTo(1, within(1e-12));
        assertThat(stability.allanMinimumTime().orElseThrow()).isCloseTo(80, within(1e-12));
        assertThat(Stability.of(10, 1).allanMinimumTime()).isEmpty();
        assertThatThrownBy(() -> Stability.ofAllanMinimumTime(80, 1)).hasMessageContaining("only for alpha > 1");
    }

    @Test
    void everyFaultIsNamedInTheWordsThatJavaCallersGet() {
        InvalidInputException refusal =
                catchThrowableOfType(InvalidInputException.class, () -> Stability.fromJson(Json.parse("""
                {"allan_time_s":"-2 min","alpha":3.4,"lag_range_s":[5,1],"intervals":{"alpha":[1]}}""")));

        assertThat(refusal.problems())
                .extracting(Problem::field)
                .containsExactlyInAnyOrder("allan_time_s", "alpha", "lag_range_s", "intervals.alpha");
        assertThatThrownBy(() -> Stability.of(1, 3.4))
                .hasMessage(refusal.problems().get(1).message())
                .hasMessageStartingWith("alpha is 3.4, but the drift model holds for 0 < alpha ≤ 3.");
        assertThatThrownBy(() -> Stability.of(Double.NaN, 2)).hasMessageStartingWith("allan_time_s is NaN");
    }

    @Test
    void aFaultyIntervalIsToldFromOneOutOfRange() {
        assertThatThrownBy(
                        () -> Stability.fromJson(Json.parse("{\"allan_time_s\":1,\"alpha\":2,\"lag_range_s\":[5,1]}")))
                .hasMessageContaining("the lower value must come first");
        assertThatThrownBy(
                        () -> Stability.fromJson(Json.parse("{\"allan_time_s\":1,\"alpha\":2,\"lag_range_s\":[-5,1]}")))
                .hasMessageContaining("at both ends it must be above 0");
    }

    @Test
    void stabilitiesAreEqualByValue() {
        assertThat(Stability.of(10, 2))
                .isEqualTo(Stability.of(10, 2))
                .hasSameHashCodeAs(Stability.of(10, 2))
                .isNotEqualTo(Stability.of(10, 2).withFluctuationBandwidth(1e6));
    }

    @Test
    void anIntervalHoldsItsEndsAndScales() {
        Interval interval = new Interval(2, 3).times(10);

        assertThat(interval).isEqualTo(new Interval(20, 30));
        assertThat(DoubleStream.of(19, 20, 30, 31).filter(interval::contains)).containsExactly(20.0, 30.0);
    }
}
