package org.allanplanner.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.units.Quantity;
import org.junit.jupiter.api.Test;

class FieldsTest {
    @Test
    void numbersAndTypedTextsReadAlike() {
        var json = DocumentReader.of(Json.parse("{\"map\": {\"time_s\": 90}, \"lags\": [1, 8]}"));
        var typed = DocumentReader.of(Json.ofTexts(Map.of("map.time_s", "1.5 min", "lags", "1,8", "left_blank", " ")));
        for (DocumentReader fields : new DocumentReader[] {json, typed}) {
            assertThat(fields.group("map").quantity("time_s", Quantity.TIME)).isEqualTo(90);
            assertThat(fields.quantities("lags", Quantity.NUMBER)).containsExactly(1.0, 8.0);
            fields.finish();
        }
    }

    @Test
    void reportsEveryFaultWithUnknownNamesFirst() {
        var fields = DocumentReader.of(Json.parse("{\"bin\": 2.5, \"map\": {\"time_s\": \"soon\"}, \"dead_tim\": 1}"));
        fields.integer("bin", 1, 9);
        fields.group("map").quantity("time_s", Quantity.TIME);
        fields.require("dead_time_s", "Give it.");

        var refusal = catchThrowableOfType(InvalidInputException.class, fields::finish);

        assertThat(refusal.problems())
                .extracting(Problem::field)
                .containsExactly("dead_tim", "bin", "map.time_s", "dead_time_s");
        assertThat(refusal).hasMessageContainingAll("Did you mean dead_time_s?", "bin is 2.5", "from 1 to 9");
    }

    @Test
    void brokenJsonNamesItsLine() {
        assertThatThrownBy(() -> Json.parse("{\n\"a\": 1,\n\"b\" 2}")).hasMessageContaining("line 3");
        assertThatThrownBy(() -> Json.parse("{\"a\": 1, \"a\": 2}")).hasMessageContaining("Duplicate field 'a'");
        assertThatThrownBy(() -> Json.parse(" ")).hasMessageContaining("empty");
    }

    @Test
    void deepNestingIsALimit() {
        assertThatThrownBy(() -> Json.parse("[".repeat(10_000)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("32 levels");
    }

    @Test
    void aNameCannotBeBothValueAndGroup() {
        assertThatThrownBy(() -> Json.ofTexts(Map.of("map", "1", "map.points", "2")))
                .hasMessageContaining("map is given both as one value and as a group");
    }
}
