package org.allanplanner.engine.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.allanplanner.engine.InvalidInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values follow from the definitions of the units. */
class QuantityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TIME        | 1e-2       | 0.01
            TIME        | 1.5h       | 5400
            TIME        | 1,5 min    | 90
            TIME        | 250 MS     | 0.25
            TIME        | 3 μs       | 3e-6
            TIME        | 1d         | 86400
            TIME        | 1.5D2      | 150
            TIME        | −5         | -5
            FREQUENCY   | 2.1 MHz    | 2.1e6
            FREQUENCY   | 2.1mhz     | 2.1e6
            FREQUENCY   | 1.9 THz    | 1.9e12
            TEMPERATURE | 5 mK       | 0.005
            VELOCITY    | 200 m/s    | 0.2
            ANGLE       | 45°        | 45
            NUMBER      | .5         | 0.5
            """)
    void readsWhatPeopleType(Quantity kind, String typed, double expected) {
        assertThat(kind.parse("x", typed)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TIME      | soon    | not a number
            TIME      | NaN     | not a number
            TIME      | 1.2.3   | not a number
            TIME      | 5 K     | its unit must be one of
            TIME      | 1,500   | could mean 1500 or 1.500
            TIME      | 1e999   | too extreme
            TIME      | 1e-999  | too extreme
            FREQUENCY | 2 mHz   | millihertz
            NUMBER    | 1d      | takes no unit
            """)
    void refusesWithTheFieldAndTheText(Quantity kind, String typed, String reason) {
        assertThatThrownBy(() -> kind.parse("dead_time_s", typed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("dead_time_s", typed, reason);
    }

    @ParameterizedTest
    @CsvSource({
        "TIME, 29.158, 29.2 s",
        "TIME, 0.35, 0.35 s",
        "TIME, 0.0124, 12.4 ms",
        "TIME, 3600, 1 h",
        "TIME, 3596, 59.9 min",
        "TIME, 3599.5, 1 h",
        "TIME, 0, 0 s",
        "TEMPERATURE, 0.0038737, 3.87 mK",
        "TEMPERATURE, 0.9999, 1 K",
        "FREQUENCY, 2.1e6, 2.1 MHz",
        "NUMBER, 1.23456e-7, 1.23e-7"
    })
    void showsThreeDigitsInASuitableUnit(Quantity kind, double value, String expected) {
        assertThat(kind.format(value)).isEqualTo(expected);
    }

    @Property(seed = "1")
    void exactTextReadsBackUnchanged(
            @ForAll Quantity kind, @ForAll long digits, @ForAll @DoubleRange(min = -40, max = 20) double exponent) {
        double value = digits * Math.pow(10, exponent);
        assertThat(kind.parse("x", kind.formatExactly(value))).isEqualTo(value);
    }
}
