package org.allanplanner.engine.format.internal.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.testing.Data;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every spelling must give the same request as the plain JSON document, which is written out by hand here. */
class ParameterFilesTest {
    static final String PLAIN = """
            {"stability": {"allan_time_s": 90, "alpha": 2.5, "fluctuation_bandwidth_hz": 2.1e6}, "dead_time_s": 0.01}""";

    static Stream<String> spellings() {
        return Stream.of(
                "{\"t_A'\": \"1.5 min\", \"Alpha\": 2.5, \"B_Fl [MHz]\": 2.1, \"dead time\": \"10ms\"}",
                "// mine\n{tA: 90, 'alpha': 2.5, bandwidth: {value: 2.1, unit: 'MHz'}, deadTime: 1e-2,}",
                "```json\n" + PLAIN + "\n```\n",
                "stability:\n  allan_time_s: 090\n  alpha: '2.5'\n  fluctuation_bandwidth_hz: 2.1e6\ndead_time_s: 1e-2 # s\n",
                "---\nAllan time: 90 s\nα: 2.5\nB_Fl: 2.1 MHz\ndead time:\u00a010 ms\n",
                "receiver:\n\ttA: 90\n\talpha: 2.5\n\tB: 2.1 MHz\ntelescope:\n\tt_d: .01\n",
                "Allan time:90\nalpha:2.5\nbandwidth:2100kHz\ndead time:0.01",
                "My receiver\n\nt_A′ = 90 s  # measured\nALPHA = 2,5\nB_FL = 2 100 000\nDead-Time = 1D-2\n",
                "[stability]\nallan_time_s = 90\nalpha = 2.5\n; note\nbw = \"2.1 MHz\"\ndead_time_ms = 10\n",
                "t_A = 1.5 # minutes\nalpha = 2.5 # min\nB_Fl = 2.1 ; [MHz]\ndead_time = 10 // in ms\n",
                "tA = 90 # not in min\nalpha = 2.5\nB = 2.1 # bandwidth [MHz]\ntd = 10 # slew time in ms\n",
                "tA = 90 # was 2 (min)\nalpha = 2.5\nB = 2.1e6 # measured in March\ntd = 0.01 # ms would do\n",
                "stability:\n  tA: 90 # s\n  alpha: 2.5\n  B: 2100 # kHz\ndead time: 10 # ms\n",
                "{\"tA\": 90,\n \"alpha\": 2.5,\n \"B\": 2.1, // MHz\n \"td\": 10 /* ms */\n}",
                "dead_time = 10 # ms\nstability = {allan_time_s = 90, alpha = 2.5, bandwidth = 2_100_000}\n",
                "[stability] # measured\nallan_time_s = 9_0\nalpha = 2.5\nB = {value = 2.1, unit = 'MHz'}\n[telescope]\ntd = 1e-2\n",
                "tA 90\nalpha 2.5\nB 2 100 # kHz\ndead time 10 # ms",
                "export tA=90\nB = 2.1e6\nalpha=2.5, td=10 # ms",
                "tA=90, alpha=2.5; B=2,100,000, td=0.01",
                "allan_time 0:01:30\nalpha 2.5\nbandwidth 2.1 MHz\ndead time 10 ms\n",
                "stability.allan_time_s = 90\nstability.alpha = 2.5\nBandwidth in MHz = 2.1\ndead_time_s = 0.01\nnote = x",
                "Allan time (min),alpha,B_Fl / MHz,dead_time_ms\r\n1.5,2.5,2.1,10\r\n",
                "sep=;\nEmpfänger;;;\n;;;\nt_A';α;B_Fl;Totzeit;\ns;-;MHz;ms;\n90;2,5;2,1;10;\n;;;;\n",
                "\"Allan time\n[s]\"\talpha\tB\ttd\tComment\n90\t2.5\t2.1 MHz\t0.01\t\"a\tb\"\n",
                ",tA,alpha,B,td\n0,90,2.5,\"2,100,000\",0.01\n",
                "tA   alpha  B      td\n90   2.5    2.1e6  0.01\n",
                "| tA | alpha | B | td |\n|---|---|---|---|\n| 90 | 2.5 | 2.1 MHz | 10 ms |\n",
                "Parameter,Value,Unit,Comment\nAllan time t_A',1.5,min,3 runs\nalpha,2.5,,drift index\nB_Fl,2.1,MHz,\ndead time,10,ms,\n",
                "value,parameter\n90,tA\n2.5,\u001b[32malpha\u001b[0m\n2.1e6,B\n0.01,td",
                "tA;90\nalpha;2,5\nB;2.100.000\ntd;0,01\n",
                "$t_\\mathrm{A}'$ = 90\n\\alpha = 2.5\nB_{\\rm Fl} = 2.1MHz\nt_d = 10 ms");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsTheUsualSpellings(String text) {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            ParameterFiles.Content content = ParameterFiles.read(text.getBytes(charset));
            assertThat(content.several()).isFalse();
            assertThat(request(content.setUps().get(0))).isEqualTo(request(Json.parse(PLAIN)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,tA,alpha,td\nlow,90,2.5,1\nhigh,30,2.5,1\nTotal,120,5,2\n",
                "Band,tA,alpha,td\nlow,90,2.5,1\n\nhigh,30,2.5,1\n",
                "parameter,low,high\ntA,90,30\nalpha,2.5,2.5\ntd,1,1\n",
                "alpha = 2.5\ntd = 1\n[low]\ntA = 90\n[high]\ntA = 30\n",
                "low: &a\n  tA: 90\n  alpha: 2.5\n  td: 1\nhigh:\n  <<: *a\n  tA: 30\n",
                "setups:\n- {name: low, tA: 90, alpha: 2.5, td: 1}\n- {name: high, tA: 30, alpha: 2.5, td: 1}\n",
                "name: low\ntA: 90\nalpha: 2.5\ntd: 1\n---\nname: high\ntA: 30\nalpha: 2.5\ntd: 1\n",
                "[{\"name\":\"low\",\"tA\":90,\"alpha\":2.5,\"td\":1},{\"name\":\"high\",\"tA\":30,\"alpha\":2.5,\"td\":1}]"
            })
    void readsSeveralSetUps(String text) {
        ParameterFiles.Content content = read(text);
        assertThat(content.several()).isTrue();
        assertThat(content.labels()).containsExactly("low", "high");
        assertThat(content.setUps())
                .extracting(
                        setUp -> request(setUp).at("/stability/allan_time_s").asDouble())
                .containsExactly(90.0, 30.0);
    }

    @Test
    void readsAWorkbookWithASheetOfNotes() throws IOException {
        byte[] bytes = workbook(sheet -> {
            sheet.value(0, 1, "Receiver tests");
            List<String> names = List.of("t_A' [min]", "α", "B_Fl (MHz)", "dead time");
            List<Double> values = List.of(1.5, 2.5, 2.1, 0.01);
            for (int column = 0; column < names.size(); column++) {
                sheet.value(2, column + 1, names.get(column));
                sheet.value(3, column + 1, values.get(column));
            }
        });
        assertThat(request(ParameterFiles.read(bytes).setUps().get(0))).isEqualTo(request(Json.parse(PLAIN)));
    }

    @Test
    void saysHowABareAllanTimeWasTaken() {
        assertThat(read("t_A = 90\nalpha = 2").warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("t_A′", "allan_minimum_time_s"));
        assertThat(read("t_A' = 90\nalpha = 2").warnings()).isEmpty();
        assertThat(read("Allan minimum time = 90\nalpha = 2")
                        .setUps()
                        .get(0)
                        .at("/stability/allan_minimum_time_s")
                        .asText())
                .isEqualTo("90");
    }

    @Test
    void placesNamesInTheirGroups() {
        JsonNode setUp = read("""
                        resolution = 1 km/s
                        beam efficiency = 75 %
                        T_rec = 60 K
                        differential Allan time = 10 min
                        map.points = 100
                        [differential]
                        alpha = 1.5
                        """).setUps().get(0);
        assertThat(setUp).isEqualTo(Json.parse("""
                {"resolution_km_s": "1 km/s", "beam_efficiency": "75 %", "weather": {"receiver_temperature_k": "60 K"},
                 "differential_stability": {"allan_time_s": "10 min", "alpha": "1.5"}, "map": {"points": "100"}}"""));
    }

    @Test
    void passesSavedDocumentsOnUnchanged() {
        PlanRequest request = PlanRequest.fromJson(Json.parse(PLAIN));
        String analysis =
                "{\"kind\": \"analysis\", \"total_power\": {\"stability\": {\"alpha\": 2}}, \"spectroscopic\": null}";
        for (String saved : List.of(
                PLAIN,
                analysis,
                request.toJson().toString(),
                Planner.plan(request).toJson().toString())) {
            assertThat(read(saved).setUps()).containsExactly(Json.parse(saved));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            tA = 9/alpah = 2/td = 1 => alpah (line 2) is not a known field. Did you mean alpha?
            tA,alpha,ded time/9,2,1 => Did you mean dead_time_s?
            tsis,150/tA,9/alpha,2/td,1 => Did you mean system_temperature_k?
            stabilty:/  tA: 9/  alpha: 2/td: 1 => Did you mean stability?
            {"tA": 9, "alpha": 2, "td": 1, "dead_tme_s": 3} => dead_tme_s is not a known field
            tA = 9/Allan time = 8/alpha = 2/td = 1 => a second value
            tA,alpha,td/9,2,5,1 => Line 2 has 4 cells, but the header has 3
            tA,9/alpha,2,5/td,1 => decimals after a comma
            tA;alpha;td/1.200;2,5;1 => could mean 1200 or 1,2000
            tA = 1,200/alpha = 2/td = 1 => could mean 1200 or 1.200
            tA = -5/alpha = 2/td = 1 => allan_time_s is -5
            tA [kg],alpha,td/9,2,1 => its unit must be one of
            tA = 9/alpha = 2/td = 500 # MHz => "td" in line 3 has the comment "MHz"
            tA = 9/alpha = 2/td = 1/tsys = 20 ; [dB] => has the comment "dB"
            tA,alpha,td => gives no values
            {"tA": 9,, } => The JSON is broken at line 1
            a: [1/b: 2 => The YAML is broken at line 2
            a: &a [*a] => past a limit
            time,ch0/0,1/1,2 => holds no parameters
            /// => The file is empty
            """)
    void namesTheCauseOfARefusal(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')).setUps().forEach(ParameterFilesTest::request))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Property(tries = 200, seed = "41")
    void anyValuesSurviveAnyFormat(@ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal allanTime = BigDecimal.valueOf(1 + random.nextInt(99_999), 2);
        BigDecimal deadTime = BigDecimal.valueOf(random.nextInt(9999), 1);
        List<List<String>> pairs = new ArrayList<>(List.of(
                List.of(List.of("t_A'", "ALLAN TIME", "allan_time_s").get(random.nextInt(3)), allanTime.toString()),
                List.of(
                        List.of("dead time (ms)", "t_d/ms", "DEAD_TIME_MS").get(random.nextInt(3)),
                        deadTime.toString()),
                List.of("Alpha", "1.25")));
        Collections.shuffle(pairs, random);
        String sign = List.of(" = ", ": ", ",", ";", "\t").get(random.nextInt(5));
        String text = sign.length() == 1 && random.nextBoolean()
                ? Stream.of(0, 1)
                        .map(part -> pairs.stream().map(pair -> pair.get(part)).collect(Collectors.joining(sign)))
                        .collect(Collectors.joining("\r\n"))
                : pairs.stream().map(pair -> String.join(sign, pair)).collect(Collectors.joining("\n"));
        boolean commas = !sign.equals(",") && random.nextBoolean();

        JsonNode request =
                request(read(commas ? text.replace('.', ',') : text).setUps().get(0));

        assertThat(request.at("/stability/allan_time_s").asDouble()).isEqualTo(allanTime.doubleValue());
        assertThat(request.at("/dead_time_s").asDouble())
                .isEqualTo(deadTime.movePointLeft(3).doubleValue());
    }

    private static ParameterFiles.Content read(String text) {
        return ParameterFiles.read(text.getBytes(StandardCharsets.UTF_8));
    }

    private static JsonNode request(JsonNode setUp) {
        return Json.parse(PlanRequest.fromJson(setUp).toJson().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"unit-in-cell-format.xlsx", "unit-in-comment.ini"})
    void heedsAUnitBesideTheNumber(String name) throws IOException {
        JsonNode request = request(ParameterFiles.read(Files.readAllBytes(Data.resource("inputs/plans/" + name)))
                .setUps()
                .get(0));
        assertThat(request.path("dead_time_s").asDouble()).isEqualTo(0.5);
        assertThat(request.at("/stability/fluctuation_bandwidth_hz").asDouble()).isEqualTo(2.1e6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10     | 0 "ms"
            10     | 0.0\\ \\m\\s;[Red]0.0
            10     | General" ms"
            10000  | #,##0.0,"ms"
            0.01   | 0.00
            0.01   | 0.0E+00 "s"
            0.01   | 0.00 "(measured)"
            """)
    void readsACellAsItsFormatShowsIt(double number, String format) throws IOException {
        byte[] book = workbook(sheet -> {
            List<Object> cells = List.of("tA", "alpha", "B", "td", 90, 2.5, 2.1e6, number);
            for (int at = 0; at < 4; at++) {
                sheet.value(0, at, (String) cells.get(at));
                sheet.value(1, at, (Number) cells.get(4 + at));
            }
            sheet.style(1, 3).format(format).set();
        });
        assertThat(request(ParameterFiles.read(book).setUps().get(0))).isEqualTo(request(Json.parse(PLAIN)));
    }

    @Test
    void anUnknownWordInAFormatIsTheUnitOfAQuantityOnly() throws IOException {
        byte[] book = workbook(sheet -> {
            List<String> names = List.of("tA", "alpha", "td");
            for (int at = 0; at < 3; at++) {
                sheet.value(0, at, names.get(at));
                sheet.value(1, at, 2);
            }
            sheet.style(1, 1).format("0 \"fitted\"").set();
            sheet.style(1, 2).format("0 \"ticks\"").set();
        });
        JsonNode setUp = ParameterFiles.read(book).setUps().get(0);
        assertThat(setUp.at("/stability/alpha").asText()).isEqualTo("2");
        assertThatThrownBy(() -> request(setUp)).hasMessageContainingAll("dead_time_s", "2 ticks");
    }

    @Test
    void aCommentThatOnlyResemblesAUnitIsPassedOver() {
        String text =
                "tA = 90 # K band\nalpha = 2.5 # ca.\nB = 2.1e6 # min\ntd = 0.01 # measured in K\nnote = 230 # GHz";
        assertThat(request(read(text).setUps().get(0))).isEqualTo(request(Json.parse(PLAIN)));
    }

    @Test
    void namesAFormulaWithoutAValueAndAUnitThatContradictsItsName() throws IOException {
        byte[] book = Files.readAllBytes(Data.resource("inputs/plans/formula-without-value.xlsx"));
        assertThatThrownBy(() -> ParameterFiles.read(book)).hasMessageContainingAll("overhead", "line 2", "=5*60");
        assertThatThrownBy(
                        () -> ParameterFiles.read("alpha = 2\ndead_time_s = 500 # ms".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContainingAll("line 2", "by its name", "by its comment");
    }

    @Test
    void eachTableInATomlArrayIsASetUpThatInheritsWhatStandsAbove() throws IOException {
        var listed = ParameterFiles.read(Files.readAllBytes(Data.resource("inputs/plans/toml-array-of-tables.toml")));
        assertThat(listed.labels()).containsExactly("a", "b");
        assertThat(listed.setUps())
                .extracting(setUp -> request(setUp).path("dead_time_s").asDouble())
                .containsExactly(10.0, 5.0);
        var sharing = ParameterFiles.read("tA = 90\nalpha = 2\ntd = 1\n[[band]]\nalpha = 3\n[[band]]\ntd = 500 # ms\n"
                .getBytes(StandardCharsets.UTF_8));
        assertThat(sharing.setUps())
                .extracting(setUp -> request(setUp).at("/stability/alpha").asDouble() + " "
                        + request(setUp).path("dead_time_s").asDouble())
                .containsExactly("3.0 1.0", "2.0 0.5");
        assertThatThrownBy(() -> ParameterFiles.read("[[band]]\ntd = 5 s".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContainingAll("TOML", "line 2");
    }

    @Property(seed = "4", tries = 100)
    void tomlWithUnitsInCommentsGivesEachSetUpItsValue(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> units = List.of("ms", "s", "min", "[ms]", "in seconds", "Minuten");
        double[] seconds = {1e-3, 1, 60, 1e-3, 1, 60};
        double[] expected = new double[1 + random.nextInt(5)];
        StringBuilder text = new StringBuilder("stability = {tA = 90, alpha = 2.5}\n");
        for (int i = 0; i < expected.length; i++) {
            int unit = random.nextInt(units.size());
            int number = 1 + random.nextInt(900);
            expected[i] = number * seconds[unit];
            text.append("[[setup]]%s%sdead_time =%s%d # %s\n"
                    .formatted(
                            random.nextBoolean() ? "\r\n" : "\n\n",
                            " ".repeat(random.nextInt(3)),
                            " ".repeat(random.nextInt(3)),
                            number,
                            units.get(unit)));
        }
        assertThat(ParameterFiles.read(text.toString().getBytes(StandardCharsets.UTF_8)).setUps().stream()
                        .mapToDouble(setUp -> request(setUp).path("dead_time_s").asDouble())
                        .toArray())
                .containsExactly(expected, within(1e-9));
    }

    @Test
    void aCommentThatCountsATimeInDumpsIsNotDropped() {
        var read = ParameterFiles.read("dead_time = 5 # dumps".getBytes(StandardCharsets.UTF_8));
        assertThat(read.setUps().get(0).path("dead_time_s").asText()).isEqualTo("5 dumps");
    }

    private static byte[] workbook(Consumer<Worksheet> fill) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Read me").value(0, 0, "Measured in May");
            fill.accept(book.newWorksheet("Set-ups"));
        }
        return out.toByteArray();
    }
}
