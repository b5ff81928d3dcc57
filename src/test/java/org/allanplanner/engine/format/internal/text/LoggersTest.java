package org.allanplanner.engine.format.internal.text;

import static org.allanplanner.engine.format.internal.text.Known.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as data loggers, LabVIEW, pandas and Astropy write them. */
class LoggersTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
X_Value,Voltage => {t},{a}
time_s,CH1 (V),CH2 (°C),CH3 (°C) => {t},{a},{r},{r}
Date,Time,ms,Power => {@yyyy-MM-dd,HH:mm:ss,SSS},{a}
tv_sec,tv_usec,power => 17000000{@ss,SSSSSS},{a}
time,power => 0 days {@HH:mm:ss.S},{a}
time,power => {@yyyy年MM月dd日 HH:mm:ss.S},{a}
time_s,source,power => {t},Orion,{a}
""")
    void findsThePowerAndTheTime(String header, String row) {
        // Seconds since the epoch must not wrap with the minute.
        String text = table(header + "\n", row).replace("\n170000000", "\n170000006");
        Opened run = Opened.of(text, "");
        assertThat(run.slots()).isEqualTo(Known.values(1));
        assertThat(run.info().dumpTime()).isCloseTo(Known.STEP_S, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"variable", "name", "sensor", "_field", "id"})
    void keepsTheSeriesOfAMeltedTableApart(String key) {
        String text = table("time_s," + key + ",value\n", "{t},power,{a}") + table("", "{t},temperature,{r}");
        assertThatThrownBy(() -> Opened.of(text, "")).hasMessageContaining("2 series that differ in " + key);
        assertThat(Opened.of(text, "select=" + key + "=power").slots()).isEqualTo(Known.values(1));
    }

    @Test
    void takesMeltedChannelsAsChannels() {
        String text = table("time_s,variable,value\n", "{t},ch0,{a}") + table("", "{t},ch1,{b}");
        assertThat(Opened.of(text, "").slots()).isEqualTo(Known.values(2));
    }

    @Test
    void keepsHotAndColdApartUnderAnyName() {
        String text = table("time_s,wheel,power\n", "{t},hot,{a}").replaceAll("(?m)^(1?[5-9](\\.5)?),hot", "$1,cold");
        assertThatThrownBy(() -> Opened.of(text, "")).hasMessageContaining("2 series that differ in wheel");
    }

    @Test
    void aDumpTimeDoesNotTurnFrequenciesIntoTimes() {
        String text = IntStream.range(0, Known.CHANNELS)
                .mapToObj(channel -> "1420.0" + channel
                        + IntStream.range(0, Known.DUMPS)
                                .mapToObj(dump -> " " + Known.value(dump, channel))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n", "", "\n"));
        assertThatThrownBy(() -> Opened.of(text, "dump_time=0.5")).hasMessageContaining("--layout");
        assertThat(Opened.of(text, "dump_time=0.5 layout=columns").slots()).isEqualTo(Known.values(Known.CHANNELS));
    }

    @Test
    void asksAboutDecimalHoursAndAboutUnlikeColumns() {
        assertThatThrownBy(() -> Opened.of(table("UT,power\n", "{t*0.000277+10},{a}"), ""))
                .hasMessageContaining("--time-unit");
        assertThatThrownBy(() -> Opened.of(table("", "{t},{a},{r}"), "")).hasMessageContaining("--column");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PowerdBm", "PWRDBM", "leveldB"})
    void findsDecibelsThatAreJoinedToTheName(String name) {
        assertThat(Opened.of("time_s," + name + "\n0,10\n1,20\n2,30\n3,10\n", "")
                        .slots()
                        .get(1)
                        .get(0))
                .isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"+9.9E+37", "9.91E37", "-9.90000000E+37"})
    void anOverloadIsAMissingValue(String cell) {
        String text = table("time_s,power\n", "{t},{a}") + "20," + cell + "\n";
        assertThat(Opened.of(text, "").slots().get(Known.DUMPS).get(0)).isNaN();
    }

    @Test
    void passesOverTheZerosAfterAPowerCut() {
        assertThat(Opened.of(table("time_s,power\n", "{t},{a}") + "\0".repeat(100), "")
                        .slots())
                .isEqualTo(Known.values(1));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
`` => time_s spectrum => {t} [{a},{b},{c},{d},{a}]
`# delimiter: ','` => time_s,spectrum => {t},"[{a},{b},{c},{d},{a}]"
""")
    void readsTheArrayColumnOfAnEcsvFile(String delimiter, String header, String row) {
        String preamble = "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: time_s, datatype: float64}\n"
                + "# - {name: spectrum, datatype: string, subtype: 'float64[5]'}\n" + delimiter + "\n";
        Opened run = Opened.of(table(preamble + header + "\n", row), "");
        assertThat(run.info().channels()).isEqualTo(5);
        assertThat(run.slots().stream().map(dump -> dump.subList(0, 4))).isEqualTo(Known.values(4));
    }
}
