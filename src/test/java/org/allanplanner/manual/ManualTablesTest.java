package org.allanplanner.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.junit.jupiter.api.Test;

/** Each declared input stands in a table of the manual, and those tables list nothing that is not declared. */
class ManualTablesTest {
    private static final Pattern CODE = Pattern.compile("`([-\\w.]+)[^`]*`");

    @Test
    void theFieldsOfAPlan() throws IOException {
        List<String> rows = rows("plan-fields.md", "The request");
        List<String> named = codes(rows.stream());
        for (PlanField field : PlanFields.declared()) {
            assertThat(named).as(field.path()).containsAnyOf(field.path(), field.name());
        }
        assertThat(firstColumn(rows)).allMatch(ManualTablesTest::isOfPlan);
    }

    @Test
    void theOptionsOfReading() throws IOException {
        List<String> flags =
                Stream.of(ReadOption.values()).map(ReadOption::flag).toList();
        assertThat(flags)
                .allMatch(
                        codes(Files.readAllLines(Path.of("docs/formats.md")).stream()
                                .filter(line -> line.startsWith("|")))::contains);
        assertThat(firstColumn(rows("formats.md", "Options"))).isSubsetOf(flags);
    }

    @Test
    void theOptionsOfAnAnalysis() throws IOException {
        List<String> declared = Stream.of(AnalysisField.values())
                .flatMap(field -> Stream.of(field.flag(), field.path()))
                .toList();
        Stream<String> names = rows("analysis.md", "Options").stream().map(row -> row.replaceFirst("[^|]*\\|$", ""));
        assertThat(codes(names))
                .filteredOn(name -> !name.equals("--zero-level-file"))
                .hasSameElementsAs(declared);
    }

    private static boolean isOfPlan(String name) {
        return name.equals("format_version")
                || Stream.of(name, "stability." + name)
                        .anyMatch(path -> PlanFieldIndex.at(path).isPresent() || PlanFieldIndex.isGroup(path));
    }

    /** The rows of all tables under a heading of the second level, without their headings. */
    private static List<String> rows(String page, String heading) throws IOException {
        List<String> rows = Files.readString(Path.of("docs", page))
                .replaceAll("(?m)^\\|.*\\R\\|-.*$", "")
                .lines()
                .dropWhile(line -> !line.equals("## " + heading))
                .skip(1)
                .takeWhile(line -> !line.startsWith("## "))
                .filter(line -> line.startsWith("|"))
                .toList();
        assertThat(rows).as("The tables of %s under %s", page, heading).isNotEmpty();
        return rows;
    }

    private static List<String> firstColumn(List<String> rows) {
        return codes(rows.stream().map(row -> row.split("(?<!\\\\)\\|", -1)[1]));
    }

    private static List<String> codes(Stream<String> texts) {
        return texts.flatMap(text -> CODE.matcher(text).results())
                .map(code -> code.group(1))
                .toList();
    }
}
