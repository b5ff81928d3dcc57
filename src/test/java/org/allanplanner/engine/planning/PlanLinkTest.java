package org.allanplanner.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanLinkTest {
    /** A link of the first release, which must open in every later one. */
    private static final String VERSION_ONE = "v=1&allan_time_s=100+s&alpha=2.5&dead_time_s=10&total_time_s=1h&pins=2"
            + "&pin1.name=%5BC+II%5D+%26+more&pin1.alpha=0.7&pin1.total_time_s=";

    @Test
    void restoresEveryPinnedSetUpAsTyped() {
        PlanLink link = PlanLink.parse("?" + VERSION_ONE + "&embed&utm_source=mail");

        assertThat(link.current())
                .isEqualTo(Map.of(
                        "stability.allan_time_s",
                        "100 s",
                        "stability.alpha",
                        "2.5",
                        "dead_time_s",
                        "10",
                        "total_time_s",
                        "1h"));
        assertThat(link.pinned())
                .containsExactly(
                        Map.of(
                                "stability.allan_time_s",
                                "100 s",
                                "stability.alpha",
                                "0.7",
                                "dead_time_s",
                                "10",
                                "name",
                                "[C II] & more"),
                        link.current());
        assertThat(PlanLink.parse(link.query())).isEqualTo(link);
    }

    @Test
    void aRequestGivesAReadableLink() {
        assertThat(PlanLink.of(Requests.plan("dump_time_s=50us").request()).query())
                .isEqualTo("v=1&allan_time_s=100s&alpha=2.5&fluctuation_bandwidth_hz=2.1MHz&dead_time_s=10s"
                        + "&dump_time_s=50us&system_temperature_k=150K&total_time_s=1h");
    }

    @Test
    void anUnescapedExponentKeepsItsSign() {
        assertThat(PlanLink.parse("frequency_hz=1.9e+12").current()).containsEntry("frequency_hz", "1.9e+12");
    }

    @ParameterizedTest
    @CsvSource({"v=2, newer", "pins=21, 20", "pin999.alpha=1, 20", "alpha=2%, hexadecimal"})
    void refusesWhatItCannotRead(String query, String reason) {
        assertThatThrownBy(() -> PlanLink.parse(query))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
