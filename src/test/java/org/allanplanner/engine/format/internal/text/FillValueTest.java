package org.allanplanner.engine.format.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A logger's fill value must read as a NaN in its place does, and a true value that equals it must not. */
class FillValueTest {
    private static final int DUMPS = 20;
    private static final int CHANNELS = 3;

    @ParameterizedTest
    @CsvSource({
        "rows, -9999, 4000",
        "rows, -999.90, -70",
        "columns, -999, 4000",
        "dumps, -99999, 4000",
        "channels, -9999.0, 4000"
    })
    void aFillValueIsMissingData(String layout, String fill, double level) {
        Opened run = Opened.of(table(layout, level, fill), "");

        assertThat(run.slots())
                .isEqualTo(Opened.of(table(layout, level, "NaN"), "").slots());
        assertThat(run.slots().get(7).get(1)).isNaN();
        assertThat(run.info().warnings()).anyMatch(warning -> warning.message().contains("missing data in 2 cells"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1005, -990, -600})
    void amongValuesOfItsSizeItIsAValue(double level) {
        Opened run = Opened.of(table("rows", level, "-999"), "");

        assertThat(run.slots().get(7).get(1)).isEqualTo(-999);
        assertThat(run.warnings()).doesNotContain("fill_value");
    }

    /** Dumps 0 and 7 of channel 1 hold the odd cell. */
    private static String table(String layout, double level, String odd) {
        BiFunction<Integer, Integer, String> cell = (dump, channel) ->
                channel == 1 && (dump == 0 || dump == 7) ? odd : "" + (level + 3 * Math.sin(dump * dump + 5 * channel));
        return switch (layout) {
            case "rows" ->
                "time_s,ch0,ch1,ch2\n" + each(DUMPS, d -> d + each(CHANNELS, c -> "," + cell.apply(d, c)) + "\n");
            case "columns" ->
                "channel" + each(DUMPS, d -> "," + d + " s") + "\n"
                        + each(CHANNELS, c -> c + each(DUMPS, d -> "," + cell.apply(d, c)) + "\n");
            case "dumps" ->
                "time_s,channel,power\n"
                        + each(DUMPS, d -> each(CHANNELS, c -> d + "," + c + "," + cell.apply(d, c) + "\n"));
            default ->
                "time_s,channel,power\n"
                        + each(CHANNELS, c -> each(DUMPS, d -> d + "," + c + "," + cell.apply(d, c) + "\n"));
        };
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
    }
}
