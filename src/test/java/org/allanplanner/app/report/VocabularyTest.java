package org.allanplanner.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.testing.MachineNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VocabularyTest {
    private static final Pattern COMMENT_OR_LITERAL =
            Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|'(?:[^'\\\\]|\\\\.)'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            system_temperature_k is -5 K. | System temperature is -5 K. | --tsys is -5 K.
            alpha is 4, but 0 < alpha ≤ 3. | Drift index is 4, but 0 < α ≤ 3. | --alpha is 4, but 0 < alpha ≤ 3.
            Give `stability.alpha`. | Give “Drift index”. | Give --alpha.
            Give map.move_time_s. | Give “Move between points”. | Give --move-time.
            Check `resolution_km_s`. | Check “Resolution”. | Check --resolution.
            Give `mode=on_the_fly`. | Give “Mode” on the fly. | Give --mode on-the-fly.
            Give `alpha_is=assumed`. | Give “Status of drift index” assumed. | Give --set stability.alpha_is=assumed.
            Give time_unit (--time-unit). | Give “Time unit”. | Give --time-unit.
            Give select (--select). | Give “Series”. | Give --select.
            Give --dump-time. | Give “Dump time”. | Give --dump-time.
            Did you mean dead_time_s? | Did you mean “Dead time”? | Did you mean dead_time_s?
            Raise it (--max-x here, allan.x there). | Raise it (allan.x there). | Raise it (--max-x here, allan.x there).
            """)
    void namesAFieldAsItsUserSeesIt(String message, String onScreen, String inCommand) {
        assertThat(Vocabulary.LABELS.translate(message)).isEqualTo(onScreen);
        assertThat(Vocabulary.FLAGS.translate(message)).isEqualTo(inCommand);
    }

    @Test
    void leavesPlainWordsAndTheUsersOwnAlone() {
        String message =
                "The column \"dump_time_s\" of data/time_unit, dump_time_s.csv or my_run is in no mode, name or"
                        + " use $1.\nplan.json is empty.";
        assertThat(Vocabulary.LABELS.translate(message)).isEqualTo(message);
        assertThat(Vocabulary.FLAGS.translate(message)).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource({
        "name, --differential-allan-time and --differential-alpha",
        "differential_stability.alpha, --differential-allan-time is missing"
    })
    void adviceOnTheOuterLoopNamesNoFlagOfTheInnerOne(String given, String advice) {
        var texts = Map.of(
                "stability.allan_time_s",
                "100",
                "stability.alpha",
                "2",
                "dead_time_s",
                "1",
                "mode",
                "dual_beam_switch",
                "slew_time_s",
                "5",
                given,
                "2");
        var refusal =
                catchThrowableOfType(InvalidInputException.class, () -> PlanRequest.fromJson(Json.ofTexts(texts)));

        assertThat(Vocabulary.FLAGS.translate(refusal)).contains(advice).doesNotContain("--allan-");
        assertThat(MachineNames.in(Vocabulary.LABELS.translate(refusal))).isEmpty();
    }

    @Test
    void aBadValueOfEachInputIsNamedByItsLabel() {
        for (PlanField field : PlanFieldIndex.ALL) {
            if (field.type().shape() == Shape.TEXT || field.type().shape() == Shape.STRUCTURE) {
                continue;
            }
            for (String bad : List.of("soon", "-1e40")) {
                String mode = field.group().equals("map") ? "raster" : "dual_beam_switch";
                var texts = new HashMap<>(Map.of("mode", mode));
                texts.put("use", field.path().startsWith("total_power") ? "spectroscopic" : "total_power");
                texts.put(field.path(), bad);
                var refusal = catchThrowableOfType(
                        InvalidInputException.class, () -> PlanRequest.fromJson(Json.ofTexts(texts)));
                String shown = Vocabulary.LABELS.translate(refusal);
                assertThat(MachineNames.in(shown)).as(shown).isEmpty();
                assertThat(shown).containsIgnoringCase(field.label());
            }
        }
    }

    @Test
    void noSentenceOfTheEngineOrTheCatalogueBringsANameOrAFlagToAScreen() throws IOException {
        List<String> leaks = new ArrayList<>();
        for (String folder : List.of("engine", "app/catalogue")) {
            try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/allanplanner", folder))) {
                for (Path file : files.filter(VocabularyTest::speaksToScreens).toList()) {
                    sentences(Files.readString(file)).stream()
                            .map(Vocabulary.LABELS::translate)
                            .flatMap(shown -> MachineNames.in(shown).stream())
                            .forEach(name -> leaks.add(file.getFileName() + ": " + name));
                }
            }
        }
        assertThat(leaks)
                .as("Names that need backticks, or a row in a table of inputs")
                .isEmpty();
    }

    @Test
    void theSearchForLeaksCanFail() {
        assertThat(sentences("refuse(\"code_name\", \"Give a new_input_s or\" + \" --new-flag.\"); // \"Not a b_c.\""))
                .flatMap(sentence -> MachineNames.in(Vocabulary.LABELS.translate(sentence)))
                .containsExactly("new_input_s", "--new-flag");
    }

    /** Simulations and the storage of the catalogue have no screen. */
    private static boolean speaksToScreens(Path file) {
        return file.toString().replace('\\', '/').matches("(?!.*/(simulation|storage|rest)/).*\\.java");
    }

    /** The texts of a source file that are prose, each joined with those that directly continue it. */
    private static List<String> sentences(String source) {
        return COMMENT_OR_LITERAL
                .matcher(source.replaceAll("\"\\s*\\+\\s*\"", ""))
                .results()
                .map(MatchResult::group)
                .filter(text -> text.startsWith("\"") && text.matches(".*\\b[A-Za-z]+ [a-z]+ [a-z`].*"))
                .filter(text -> !text.matches("(?i)\" ?(select|insert|update|where|and \\w+ =) .*"))
                .map(text -> text.substring(1, text.length() - 1).replace("\\\"", "\""))
                // A name or a flag whose end is computed cannot be judged here.
                .map(text -> text.replaceFirst("\\(--[a-z-]*$", ""))
                .map(text ->
                        text.split("`", -1).length % 2 == 0 ? text.replaceFirst("^[\\w.=]*`|`[\\w.=]*$", "") : text)
                .toList();
    }
}
