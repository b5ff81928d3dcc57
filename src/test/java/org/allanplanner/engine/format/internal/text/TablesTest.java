package org.allanplanner.engine.format.internal.text;

import static org.allanplanner.engine.format.internal.text.Known.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.run.SwitchState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same known run, saved in many ways, must read the same. */
class TablesTest {
    private static final String HEADER = "time_s,ch0,ch1,ch2,ch3\n";
    private static final String ROW = "{t},{a},{b},{c},{d}";
    private static final String CLEAN = table(HEADER, ROW);

    static Stream<Arguments> savedTables() {
        return Stream.of(
                arguments("", CLEAN.replace("\n", "\r").strip()),
                arguments(
                        "",
                        "\uFEFFsep=;\r\nTitel;;;;\r\n;;;;\r\n"
                                + CLEAN.replace(',', ';').replace('.', ',') + ";;;;\n"),
                arguments("", CLEAN.replace(',', ' ').replace('.', ',')),
                arguments("", CLEAN.replace(",", " ,\t")),
                arguments(
                        "",
                        CLEAN.replace('.', '_').replaceAll("[^,\n]+", "\"$0\"").replace('_', ',')),
                arguments("", CLEAN.replaceAll(",4(\\d{3})", ",\"4,$1").replaceAll("(\"4,[\\d.]+)", "$1\"")),
                arguments("", CLEAN.replace(',', ';').replace('.', ',').replace(";4", ";4.")),
                arguments("", CLEAN.replace(',', '\t').replace("\t4", "\t4\u00a0")),
                arguments("", CLEAN.replaceAll(",4(\\d+)\\.(\\d+)", ",0.4$1$2D+04")),
                arguments("", "```csv\n" + CLEAN + "```\n"),
                arguments("", CLEAN.replace("\n5,", "\n\n   \n# retuned\n" + HEADER + "5,") + "Total,1,2,3,4\nEND\n"),
                arguments("", CLEAN + ",1,2,3,4\n"),
                arguments("", table("Model,N1913A\nPoints,40\nDate,2024-01-31\n1024,3\n\n" + HEADER, ROW)),
                arguments(
                        "",
                        table(
                                "Clock,Band,Band,Band,Band\nTime,ch0,ch1,ch2,ch3\n(ms),(K),(K),(K),(K)\n",
                                "{t*1000+0},{a},{b},{c},{d}")),
                arguments(
                        "",
                        table("# a run\n# time (s)  ch 0  ch 1  ch 2  ch 3\n#-----\n", "  {t}  {a} {b}\t{c} {d} # ok")),
                arguments("", table("% time [s], A, B, C, D\n", "{t} {a} {b} {c} {d}")),
                arguments(
                        "",
                        table(
                                "| t/s | K1 | K2 | K3 | K4 |\n|---|---|---|---|---|\n",
                                "| {t} | {a} | {b} | {c} | {d} |")),
                arguments("", table("", ROW)),
                arguments("", table(HEADER, "{t*1000+0} ms,{a} W,{b} W,{c}W,{d} W")),
                arguments("", table("", "{i},{t*1+1706745590},{a},{b},{c},{d},")),
                arguments("", table("time,1420.0,1420.1,1420.2,1420.3\n", ROW)),
                arguments("", table("ch0,ch1,ch2,ch3,Elapsed (s)\n", "{a},{b},{c},{d},{t}")),
                arguments(
                        "",
                        table(
                                ",UTC,Az,Temp1,Temp2,ch0,ch1,ch2,ch3,flag,notes\n",
                                "{i},{@HH:mm:ss.S},{r},{r},{r},{a},{b},{c},{d},0,")),
                arguments("", table("time_s ch0 ch1 ch2 ch3\n", "\"{i}\" {t} {a} {b} {c} {d}")),
                arguments("", table("# dump_time = 500 ms\n", "{a} {b} {c} {d}")),
                arguments("dump_time=0.5", table("0,1,2,3\n", "{a},{b},{c},{d}")),
                arguments("dump_time=0.5", table(",0,1,2,3\n", "{i},{a},{b},{c},{d}")),
                arguments(
                        "column=xx*",
                        table("t,XX0,YY0,XX1,YY1,XX2,YY2,XX3,YY3\n", "{t},{a},{r},{b},{r},{c},{r},{d},{r}")),
                arguments("column=2..5 delimiter=:", CLEAN.replace(',', ':')),
                arguments(
                        "select=pol=1",
                        table("time_s,pol,ch0,ch1,ch2,ch3\n", "{t},0,{r},{r},{r},{r}\n{t},1.0,{a},{b},{c},{d}")),
                arguments("header_row=43", table("t,x\n", "{t},{r}") + "\n" + CLEAN),
                arguments("header_row=1", CLEAN + table("t,x\n", "{t},{r}")),
                arguments("", table("""
                        # %ECSV 1.0
                        # ---
                        # datatype:
                        # - {name: time, unit: ms, datatype: float64}
                        # - {name: ch0, datatype: float64}
                        # schema: astropy-2.0
                        time ch0 ch1 ch2 ch3
                        """, "{t*1000+0} {a} {b} {c} {d}")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("savedTables")
    void readsATableHoweverItWasSaved(String options, String text) {
        assertKnown(Opened.of(text, options), 4);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            time,power => {@yyyy-MM-dd'T'HH:mm:ss.SSS'Z'},{a}
            time,power => {@yyyy-MM-dd HH:mm:ss.S}+05:30,{a}
            time,power => {@yyyy-MM-dd HH:mm:ss},{a}
            time power => {@yyyy/MM/dd HH:mm:ss.SS} {a}
            time,power => {@yyyyMMdd'T'HHmmss.S},{a}
            time,power => {@yyyy-MM-dd_HH-mm-ss.S},{a}
            time,power => {@yyyy:DDD:HH:mm:ss.S},{a}
            time,power => {@dd/MM/yyyy HH:mm:ss.S},{a}
            time,power => {@M/d/yy h:mm:ss.S a},{a}
            time,power => "{@MMM d, yyyy h:mm:ss.S a}",{a}
            time,power => {@EEE MMM d HH:mm:ss.S yyyy},{a}
            time,power => {@dd-MMM-yyyy HH:mm:ss:SSS},{a}
            #  => {@dd MMM yyyy hh:mm:ss.S a} {a}
            Datum;Uhrzeit;Leistung => {@dd.MM.yyyy};{@HH:mm:ss,S};{a}
            date,time,power => {@yyyyMMdd},{@HH:mm:ss.S},{a}
            date,seconds,power => {@yyyy-MM-dd},{t},{a}
            time,power => {@HH:mm:ss.S},{a}
            time,power => {@mm:ss.S},{a}
            timestamp,power => {@yyyyMMddHHmmss},{a}
            UT (hhmmss),power => {@HHmmss.S},{a}
            year,month,day,hour,minute,second,power => {@yyyy,M,d,H,m,s.S},{a}
            timestamp,power => {t*1000+1706745590000},{a}
            timestamp,power => {t*1000000000+1706745590000000000},{a}
            MJD,power => {t*0.0000115740741+60340.9999},{a}
            time,power => {t*0.0000115740741+2460341.4999},{a}
            Date,power => {t*0.0000115740741+45322.9999},{a}
            Time (µs),Sensor power => {t*1000000+0},{a}
            Elapsed hours,T_sys [K],T_amb [K] => {t*0.000277777778+0},{a},{r}
            """)
    void readsTheUsualSpellingsOfTime(String header, String row) {
        Opened run = Opened.of(table(header + "\n", row), "");
        assertThat(run.slots()).isEqualTo(Known.values(1));
        assertThat(run.info().dumpTime()).isCloseTo(Known.STEP_S, withinPercentage(1));
    }

    @Test
    void readsNewestFirstAcrossMidnight() {
        List<String> rows =
                new ArrayList<>(table("", "{@HH:mm:ss.S},{a}").lines().toList());
        Collections.reverse(rows);
        assertKnown(Opened.of(String.join("\n", rows), ""), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-32LE-BOM", "windows-1252", "GBK"})
    void readsEachEncoding(String charset) {
        assertKnown(Opened.of(("Stabilität 20 °C\n" + CLEAN).getBytes(Charset.forName(charset)), ""), 4);
    }

    @Test
    void readsOneColumnWithDecimalCommas() {
        assertKnown(Opened.of(table("Leistung\n", "{a}").replace('.', ','), "dump_time=0.5"), 1);
        assertKnown(Opened.of(table("", "{a}").replace('.', ','), "dump_time=0.5 decimal_mark=comma"), 1);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            time_s,channel,power => {t},{n},{v}
            freq_MHz;value;UTC => 1420.{n};{v};{@HH:mm:ss.S}
            time_s,channel,value,temp => {t},ch{n},{v},{r}
            ' ' => {t} {n} {v}
            """)
    void readsLongFormInEitherOrder(String header, String row) {
        StringBuilder byDump = new StringBuilder(header + "\n");
        StringBuilder byChannel = new StringBuilder(header + "\n");
        for (int at = 0; at < Known.DUMPS * 4; at++) {
            byDump.append(Known.fill(row, at / 4, at % 4)).append('\n');
            byChannel
                    .append(Known.fill(row, at % Known.DUMPS, at / Known.DUMPS))
                    .append('\n');
        }
        for (String text : List.of(byDump.toString(), byChannel.toString())) {
            assertKnown(Opened.of(text, ""), 4);
            Opened holed = Opened.of(text.replace("\n" + Known.fill(row, 7, 2) + "\n", "\n"), "");
            assertThat(holed.slots().get(7))
                    .containsExactly(Known.value(7, 0), Known.value(7, 1), Double.NaN, Known.value(7, 3));
            assertThat(holed.slots().get(8)).isEqualTo(Known.values(4).get(8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            time_s => {t} => ch{n} => ''
            frequency_MHz => {@yyyy-MM-dd HH:mm:ss.S} => 1420.{n} => ''
            channel => t={t}s => {n} => ''
            freq [MHz] => dump{i} => 1420.{n} => dump_time=0.5
            '' => {t*1+1706745590} => 1420.{n} => layout=columns
            """)
    void readsAColumnForEachDump(String corner, String heading, String label, String options) {
        StringBuilder text =
                new StringBuilder(corner + "," + table("", heading).strip().replace('\n', ','));
        for (int channel = 0; channel < 4; channel++) {
            text.append('\n').append(Known.fill(label, 0, channel));
            for (int dump = 0; dump < Known.DUMPS; dump++) {
                text.append(',').append(Known.value(dump, channel));
            }
        }
        assertKnown(Opened.of(text.toString(), options), 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NaN",
                "-nan(ind)",
                "-inf",
                "Infinity",
                "-1.#INF00",
                "1.#QNAN",
                "-1.#J",
                "#N/A",
                "#DIV/0!",
                "n/a",
                "1e999"
            })
    void readsAMissingValueAsNaN(String missing) {
        Opened run = Opened.of(CLEAN.replace("\n0," + Known.value(0, 0), "\n0," + missing), "");
        assertThat(run.slots().get(0))
                .containsExactly(Double.NaN, Known.value(0, 1), Known.value(0, 2), Known.value(0, 3));
        assertThat(run.info().dumps()).isEqualTo(Known.DUMPS);
    }

    @Test
    void takesUnitsAndExposureFromTheHeader() {
        Opened run = Opened.of(table("time_s,exposure (ms),1420.0 MHz,1420.5 MHz\n", "{t},400,{a},{b}"), "");
        assertKnown(run, 2);
        assertThat(run.info().exposure()).isEqualTo(0.4);
        assertThat(run.info().channelSpacing()).isEqualTo(5e5);
        assertThat(Opened.of(table("time_s,Level [dBm]\n", "{t},-30"), "column=Level")
                        .slots()
                        .get(0)
                        .get(0))
                .isCloseTo(1e-3, within(1e-15));
    }

    @Test
    void readsSwitchingStates() {
        String text = table("time_s,position,power\n", "{t*2+0},OFF,{a}\n{t*2+0.5},On,{b}");
        assertThat(Opened.of(text, "state_column=position").info().states())
                .hasSize(2 * Known.DUMPS)
                .startsWith(SwitchState.REFERENCE, SwitchState.SOURCE, SwitchState.REFERENCE);
        assertThat(Opened.of(text, "select=position=off").slots()).isEqualTo(Known.values(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 12})
    void leavesOutALastLineThatIsCutShort(int lost) {
        Opened run = Opened.of(CLEAN.substring(0, CLEAN.length() - lost), "");
        assertThat(run.slots()).isEqualTo(Known.values(4).subList(0, Known.DUMPS - 1));
        assertThat(run.warnings()).contains("cut_short");
    }

    static Stream<Arguments> doubtfulTables() {
        return Stream.of(
                arguments("--dump-time", table("", "{a},{b}")),
                arguments("--dump-time", table("sample,power\n", "{i},{a}")),
                arguments("--decimal-mark", table("", "{a}").replace('.', ',')),
                arguments("--decimal-mark", table("t\tpower\n", "{i}\t40,{i}00").replaceAll("(,\\d{3})0", "$1")),
                arguments("--time-unit", table("time,power\n", "{t*1000+0},{a}")),
                arguments("--layout", table("", "{t*4000+1420000000},{a},{b}")),
                arguments(
                        "--date-order",
                        table("time,power\n", "01/02/2024 {@mm:ss.S},{a}").replace("01/02/2024 00", "05/02/2024 00")),
                arguments("--column", table("time_s,XX,YY\n", "{t},{a},{b}")),
                arguments("--column", table("time_s,power_pol0,power_pol1\n", "{t},{a},{b}")),
                arguments("--column", table("", "{t},8.1e-6,{r}")),
                arguments("FEED=A, FEED=B", table("time_s,FEED,power\n", "{t},A,{a}\n{t},B,{b}")),
                arguments("--select", table("time_s,unit,power\n", "{t},1,{a}\n{t},2,{b}")),
                arguments("--header-row", CLEAN + "\n" + table("time_s,K1,K2,K3,K4\n", ROW)),
                arguments("--header-row", table("t,x\n", "{t},{r}") + CLEAN + CLEAN),
                arguments(
                        "Line 1 has 2 names", table("time_s,power\n", "{i},{a}").replace('.', ',')),
                arguments("Line 2 has \"about 4", CLEAN.replace("\n0,", "\n0,about ")),
                arguments("Line 12 has \"about 4", CLEAN.replace("\n5,", "\n5,about ")),
                arguments("Line 12 has 6 cells", CLEAN.replace("\n5,", "\n5,7,")),
                arguments("Line 12 has 4 cells", CLEAN.replace("\n5,", "\n").replace(',', ' ')),
                arguments("column 3=uW", (table("", "{t} {a} uW") + table("", "{t*1+20} {a} mW"))),
                arguments("no rows of numbers", HEADER));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("doubtfulTables")
    void asksOrRefusesRatherThanMisread(String cause, String text) {
        assertThatThrownBy(() -> Opened.of(text, ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatIsPastALimit() {
        ReadLimits usual = ReadLimits.defaults();
        Map.of("line-length", usual.withLineLength(20), "dumps", usual.withDumps(39), "channels", usual.withChannels(3))
                .forEach((name, limits) -> assertThatThrownBy(() -> Opened.of(
                                CLEAN.getBytes(StandardCharsets.UTF_8), ReadOptions.defaults(), limits, Progress.NONE))
                        .isInstanceOf(LimitExceededException.class)
                        .hasMessageContaining("--max-" + name));
    }

    @Test
    void cancellingHalfWayFreesTheDisk() {
        byte[] text = table("", "{a},{b},{c},{d}").repeat(2000).getBytes(StandardCharsets.UTF_8);
        List<Long> used = new ArrayList<>();
        Progress cancels = fraction -> {
            if (fraction > 0.5 && fraction < 0.9) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> Opened.of(
                        text,
                        Opened.options("dump_time=1"),
                        ReadLimits.defaults().withDiskMeter(used::add),
                        cancels))
                .isInstanceOf(CancellationException.class);
        assertThat(used).isNotEmpty();
        assertThat(used.stream().mapToLong(Long::longValue).sum()).isZero();
    }

    private static void assertKnown(Opened run, int channels) {
        assertThat(run.slots()).isEqualTo(Known.values(channels));
        assertThat(run.info().dumpTime()).isCloseTo(Known.STEP_S, withinPercentage(0.01));
    }
}
