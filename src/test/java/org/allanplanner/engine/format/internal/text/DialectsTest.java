package org.allanplanner.engine.format.internal.text;

import static org.allanplanner.engine.format.internal.text.Known.fill;
import static org.allanplanner.engine.format.internal.text.Known.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Text that is no plain table, and what a table marks as bad. Each file holds the known run. */
class DialectsTest {
    private static final String ECSV = "# %ECSV 1.0\n# ---\n# datatype:\n";
    private static final String SRT = "DATE 2024:031:10:00:{t*2+10} obsn {i} az 50 el 25 freq_MHz 1420.4 source load\n"
            + "Fstart 1420.25 fstop 1420.55 spacing 0.009375 bw 2.4 npoint 4 integ 3\n";

    static Stream<Arguments> dialects() {
        return Stream.of(
                arguments(1, "", table("", "time={t*1+1710410400} el=45.0 power={a}")),
                arguments(
                        4,
                        "",
                        table("site = roof\n", "time={@yyyy-MM-dd HH:mm:ss.S}, az={t*0.01+180}, data={a},{b},{c},{d}")),
                arguments(
                        4,
                        "",
                        table("", "{@HH:mm:ss.S} ch0: {a}; ch1: {b}; ch2: {c}; ch3: {d}")
                                .replace('.', ',')),
                arguments(1, "select=TYPE=t_s+power", table("", "t_s= {t} power= {a}\nt_s= {t} wind= {r}")),
                arguments(2, "", table("", "time_s,{t},az,{t*0.01+180},data,{a},{b}")),
                arguments(1, "", table("time_s,power,note\n", "{t},{a},gain=20")),
                arguments(4, "select=TYPE=S", table("", "S,{@HH:mm:ss.S},{a},{b},{c},{d}\nW,{@HH:mm:ss.S},{r},55")),
                arguments(2, "select=kind=SPEC", table("time_s,kind,ch0,ch1\n", "{t},SPEC,{a},{b}\n{t*1+0.2},WX,{r},")),
                arguments(1, "select=code=7", table("time_s,code,value\n", "{t},7,{a}\n{t*1+0.2},9,{r}")),
                arguments(
                        2,
                        "select=TYPE=21",
                        table(
                                "n,time,10,temp\nn,time,20,ch0,ch1\n",
                                "{i},{@HH:mm:ss.S},11,{r}\n{i},{@HH:mm:ss.S},21,{a},{b}")),
                arguments(1, "", table("Type;X;\nx-Unit;ms;\nValues;40;\nDetector;RMS;\n", "{t*1000+0};{a};")),
                arguments(4, "select=TYPE=5_cells", table("", "{@HH:mm:ss.S},{a},{b},{c},{d}\n{@HH:mm:ss.S},{r},55")),
                arguments(1, "", table("Type;X;\nRef Level;-10;dBm\nTrace Mode;CLR/WRITE;\n", "{t};{a};")),
                arguments(1, "", table("Sweep Time,3\nX Axis Units,s\nY Axis Units,W\nDATA\n", "{t},{a}")),
                arguments(1, "", table("Span,0\nPoints,40\n", "{t},{a}")),
                arguments(1, "", table("time [10**-2 s],power\n", "{t*100+0},{a}")),
                arguments(1, "", table("time (days since 2024-01-01),power\n", "{t*0.00001157407407+3},{a}")),
                arguments(
                        2,
                        "",
                        table(
                                ECSV
                                        + "# - name: p\n#   subtype: 'float64[2]'\n# - {name: t, unit: 10 ms}\n# delimiter: ','\np,t\n",
                                "\"[{a},{b}]\",{t*100+0}")),
                arguments(
                        3,
                        "select=AXIS2=1",
                        table(
                                ECSV
                                        + "# - {name: time, unit: s}\n# - {name: power, subtype: 'float64[3,2]'}\ntime power\n",
                                "{t} [[{r},{a}],[{r},{b}],[{r},{c}]]")),
                arguments(
                        2,
                        "column=power",
                        table(
                                ECSV
                                        + "# - {name: time, unit: s}\n# - {name: power, subtype: 'float64[null]'}\ntime power\n",
                                "{t} [{a},{b}]")));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void readsTheKnownRun(int channels, String options, String text) {
        Opened run = Opened.of(text, options);
        assertThat(run.slots()).isEqualTo(Known.values(channels));
        assertThat(run.info().dumpTime()).isCloseTo(Known.STEP_S, within(1e-5));
        if (options.startsWith("select")) {
            assertThatThrownBy(() -> Opened.of(text, "")).hasMessageContaining(options.substring("select=".length()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'time [jiffies],power', '{t},{a}'",
        "'time_s,exposure [shakes],power', '{t},3,{a}'",
        "'time_s,frequency [wiggles],power', '{t},1,{a}|{t},2,{b}'",
        "'# exposure = 3 shakes|time_s,power', '{t},{a}'"
    })
    void aUnitThatIsNotUnderstoodIsAQuestion(String header, String row) {
        assertThatThrownBy(() -> Opened.of(table(header + "|", row).replace('|', '\n'), ""))
                .hasMessageContaining("is not understood");
    }

    @Property(tries = 40, seed = "14")
    void labviewFilesOfAnyLayoutHoldTheKnownRun(@ForAll Random random) {
        String xColumns = List.of("No", "One", "Multi").get(random.nextInt(3));
        boolean headings = random.nextBoolean();
        boolean afresh = headings && random.nextBoolean();
        boolean commas = random.nextBoolean();
        int length = 2 + random.nextInt(Known.DUMPS);
        StringBuilder text = new StringBuilder(
                "LabVIEW Measurement\t\nWriter_Version\t2\nX_Columns\t" + xColumns + "\n***End_of_Header***\t\n");
        for (int dump = 0; dump < Known.DUMPS; dump++) {
            if (dump == 0 || (headings && dump % length == 0)) {
                text.append(fill(
                                "\t\nChannels\t2\t\nDate\t{@yyyy/MM/dd}\t\nTime\t{@HH:mm:ss.S}\t\nY_Unit_Label\tVolts\tVolts\tVolts\nX0\t0.0E+0\nDelta_X\t0.500000\n***End_of_Header***\t\t\n",
                                dump,
                                0))
                        .append(
                                xColumns.equals("Multi")
                                        ? "X_Value\tch0\tX_Value\tch1\tComment\n"
                                        : "X_Value\tch0\tch1\tComment\n");
            }
            String x = xColumns.equals("No") ? "" : "" + (afresh ? dump % length : dump) * Known.STEP_S;
            text.append(fill(x + "\t{a}\t" + (xColumns.equals("Multi") ? x + "\t" : "") + "{b}\n", dump, 0));
        }
        String written = commas
                ? text.toString().replace('\t', ',')
                : text.toString().replace('.', random.nextBoolean() ? ',' : '.');
        Opened run = Opened.of(written.replace("\n", "\r\n"), "");
        assertThat(run.slots()).isEqualTo(Known.values(2));
        assertThat(run.info().dumpTime()).isEqualTo(Known.STEP_S);
    }

    @Property(tries = 20, seed = "14")
    void srtFilesOfEitherProgramHoldTheKnownRun(@ForAll Random random) {
        String row = List.of(
                        SRT + "Spectrum \n {a} {b} {c} {d}",
                        SRT + "Spectrum     3 integration periods\n{a} {b} {c} {d}",
                        "2024:031:10:00:{t*2+10} 50.0 25.0 0.0 0.0 1420.25 0.009375 1 4 {a} {b} {c} {d} vlsr 3.2")
                .get(random.nextInt(3));
        String text = table("* STATION LAT= 42.5 DEG\n", row + (random.nextBoolean() ? "\n* a command" : ""));
        Opened run = Opened.of(text + fill(row, Known.DUMPS, 0).replaceFirst("(?s)( 42\\d\\d\\.\\d+)[^D]*$", ""), "");
        assertThat(run.slots()).isEqualTo(Known.values(4));
        assertThat(run.info().format()).isEqualTo("srt");
        assertThat(run.info().dumpTime()).isEqualTo(1);
        assertThat(run.info().channelSpacing()).isEqualTo(9375);
        assertThat(run.warnings()).containsExactly("cut_short");
    }

    @Test
    void eachTuningOfAnSrtFileIsASeries() {
        String text = table(
                "",
                SRT + "Spectrum\n{a} {b} {c} {d}\n" + SRT.replace("load", "Sun").replace("1420.25", "1665.0")
                        + "Spectrum\n{r} {r} {r} {r}");
        assertThatThrownBy(() -> Opened.of(text, "")).hasMessageContaining("Fstart=1420.25, Fstart=1665.0");
        assertThat(Opened.of(text, "select=source=load").slots()).isEqualTo(Known.values(4));
    }

    /** The mark of dump 7 is the second of the two; it blanks the channels that are listed. */
    @ParameterizedTest
    @CsvSource({
        "'time_s,ch0,ch1,flag', '{t},{a},{b},?', 0, 4, 0 1",
        "'time_s,ch0,ch1,valid', '{t},{a},{b},?', True, False, 0 1",
        "'time_s,ch0,ch1,weight', '{t},{a},{b},?', 0.8, 0, 0 1",
        "'time_s,ch0,ch1,flag0,flag1', '{t},{a},{b},0,?', 0, 1, 1",
        "'time_s,ch0,ch0.mask,ch1,ch1.mask', '{t},{a},?,{b},False', False, True, 0",
        "'time_s,channel,power,flagged', '{t},0,{a},0|{t},1,{b},?', 0, 1, 1",
        "'time_s,ch0,ch1,temp,temp_flag', '{t},{a},{b},{r},?', 0, 1, ''"
    })
    void whatAColumnMarksAsBadIsMissingUnlessKept(String header, String row, String good, String bad, String blanked) {
        String text = IntStream.range(0, Known.DUMPS)
                .mapToObj(dump -> fill(row, dump, 0).replace("?", dump == 7 ? bad : good))
                .collect(Collectors.joining("|", header + "|", "|"))
                .replace('|', '\n');
        List<List<Double>> expected = new ArrayList<>(Known.values(2));
        expected.set(
                7,
                IntStream.range(0, 2)
                        .mapToObj(channel -> blanked.contains("" + channel) ? Double.NaN : Known.value(7, channel))
                        .toList());
        Opened run = Opened.of(text, "");
        assertThat(run.slots()).isEqualTo(expected);
        assertThat(run.warnings().contains("marked_bad")).isEqualTo(!blanked.isEmpty());
        assertThat(Opened.of(text, "marked=keep").slots()).isEqualTo(Known.values(2));
    }

    @Test
    void aDeclaredFillValueIsMissingUnlessKept() {
        String text = table("# missing_value = 0\ntime_s,power\n", "{t},{a}") + "20,0\n";
        assertThat(Opened.of(text, "").slots().get(Known.DUMPS)).containsExactly(Double.NaN);
        assertThat(Opened.of(text, "marked=keep").slots().get(Known.DUMPS)).containsExactly(0.0);
    }

    @Test
    void aChannelOfASweepIsExposedForItsOwnHopOnly() {
        String hop = "2024-01-31, 10:00:{t*2+10}, LOW, HIGH, 1000000.00, 64, -{r}, -{r}";
        Opened run = Opened.of(
                table(
                        "",
                        hop.replace("LOW, HIGH", "100000000, 102000000") + "\n"
                                + hop.replace("LOW, HIGH", "102000000, 104000000")),
                "");
        assertThat(run.info().dumpTime()).isEqualTo(1);
        assertThat(run.info().exposure()).isEqualTo(0.5);
    }

    @Property(tries = 40, seed = "14")
    void aCoarseClockInventsNoMissingDumpsButKeepsAPause(@ForAll Random random) {
        double tick = random.nextBoolean() ? 1 : 0.1;
        double step =
                tick * (random.nextInt(4) == 0 ? 0.3 + 2 * random.nextDouble() : 1.005 + 0.1 * random.nextDouble());
        double jitter = random.nextBoolean() ? 0 : 0.02 * tick;
        int pause = random.nextBoolean() ? 0 : 50;
        double phase = random.nextDouble();
        String text = IntStream.range(0, 1500)
                .mapToObj(dump -> String.format(
                        Locale.ROOT,
                        "%.1f,%s\n",
                        tick
                                * Math.floor(phase
                                        + ((dump + (dump < 700 ? 0 : pause)) * step + jitter * random.nextDouble())
                                                / tick),
                        Known.value(dump, 0)))
                .collect(Collectors.joining("", "time_s,power\n", ""));
        RunInfo info = Opened.of(text, "").info();
        assertThat(info.slots()).as("slots at a step of %s", step).isCloseTo(1500 + pause, within(pause == 0 ? 0 : 2));
        assertThat(info.dumpTime()).isCloseTo(step, within(0.003 * step));
    }

    @Property(tries = 20, seed = "14")
    void dumpsThatAreLostAtRandomStayMissing(@ForAll Random random) {
        int[] kept = IntStream.range(0, 1500)
                .filter(dump -> dump % 1499 == 0 || random.nextInt(100) > 0)
                .toArray();
        String text = Arrays.stream(kept)
                .mapToObj(dump -> dump + "," + Known.value(dump, 0) + "\n")
                .collect(Collectors.joining("", "time_s,power\n", ""));
        assertThat(Opened.of(text, "").info().slots()).isEqualTo(1500);
    }
}
