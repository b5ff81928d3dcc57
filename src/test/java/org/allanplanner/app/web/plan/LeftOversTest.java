package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.plan.LeftOvers.BANDWIDTH;
import static org.allanplanner.app.web.plan.LeftOvers.DEAD_TIME;
import static org.allanplanner.app.web.plan.LeftOvers.SPACING;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.planning.Instruments;
import org.junit.jupiter.api.Test;

class LeftOversTest {
    private static final SetUp EXAMPLE = SetUp.example(Instruments.NONE);

    private static List<String> codes(SetUp setUp) {
        return Answer.to(setUp).plan().warnings().stream().map(Warning::code).toList();
    }

    private static SetUp reopened(SetUp setUp) {
        return SetUp.of(setUp.link(), Instruments.NONE);
    }

    @Test
    void theExamplesBandwidthStaysMarkedBesideTypedChannelsAlsoInALink() {
        SetUp typed = EXAMPLE.with(SPACING, "61 kHz").with("stability.alpha", "2");
        for (SetUp setUp : List.of(typed, reopened(typed))) {
            assertThat(setUp.leftOvers().origins())
                    .containsKey(BANDWIDTH)
                    .doesNotContainKeys(SPACING, "stability.alpha");
            assertThat(codes(setUp)).contains("example_values");
            assertThat(setUp.isExample()).isFalse();
        }
        assertThat(reopened(EXAMPLE).isExample()).isTrue();
    }

    @Test
    void theWarningEndsWhenAllIsTypedOrConfirmed() {
        SetUp typed = EXAMPLE;
        for (String path : EXAMPLE.leftOvers().origins().keySet()) {
            assertThat(codes(typed)).contains("example_values");
            typed = typed.with(path, EXAMPLE.text(path));
        }
        for (SetUp setUp : List.of(typed, reopened(typed), EXAMPLE.confirmed())) {
            assertThat(codes(setUp)).isEmpty();
        }
    }

    @Test
    void theSpacingThatComesWithAResolutionIsMarkedToo() {
        assertThat(EXAMPLE.confirmed().with("resolution", "4").leftOvers().origins())
                .containsOnlyKeys(SPACING);
    }

    @Test
    void aDeadTimeIsMarkedInEveryModeButItsOwn() {
        SetUp chopped = EXAMPLE.confirmed().with("mode", "beam_switch");
        assertThat(codes(chopped)).containsExactly("example_values");
        assertThat(reopened(chopped).leftOvers().isOfOtherMode(DEAD_TIME)).isTrue();
        assertThat(codes(chopped.with("mode", "frequency_switch"))).contains("example_values");
        assertThat(codes(chopped.with("mode", "frequency_switch").with("mode", "position_switch")))
                .isEmpty();
        assertThat(codes(chopped.with(DEAD_TIME, "0.1 s"))).isEmpty();
    }
}
