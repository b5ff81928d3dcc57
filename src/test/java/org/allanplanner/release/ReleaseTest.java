package org.allanplanner.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs written against a release keep working, and its files open whole. Each check is shown to notice a loss. */
class ReleaseTest {
    private static final String RELEASES = "org.allanplanner.release.Release#all";

    /** What a later release may give otherwise: words, rounded pictures, and the results that CHANGELOG.md corrects. */
    private static final Pattern MAY_DIFFER = Pattern.compile(
            ".*/(version|warnings|pictures|schedule)(/.*)?|plan-map\\.json/(?!total_time_s|rms_k|noise_vs_ideal).*");

    /** The last digits of a fit depend on the processor. */
    private static final double ROUNDING = 1e-5;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void noPublicMemberIsGone(Release release) {
        var today = Surface.library();
        assertThat(release.lost("library.txt", today)).isEmpty();

        today.remove("double planning.Plan.phaseLength()");
        assertThat(release.lost("library.txt", today)).containsExactly("double planning.Plan.phaseLength()");
    }

    @Test
    void aFurtherAbstractMethodCountsAsALoss() {
        interface Grown extends Runnable {
            void stop();
        }
        assertThat(Surface.members(Runnable.class)).contains("Runnable asks for [run]");
        assertThat(Surface.members(Grown.class)).anyMatch(line -> line.endsWith("asks for [run, stop]"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void noFlagIsGone(Release release) {
        var today = Surface.flags();
        assertThat(release.lost("flags.txt", today)).isEmpty();

        today.remove("plan --tsys=");
        assertThat(release.lost("flags.txt", today)).containsExactly("plan --tsys=");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void noFieldOfAnAnswerIsGone(Release release) throws IOException {
        Map<String, String> today = Release.outputs(folder);
        for (String name : release.names("")) {
            if (name.endsWith(".json")) {
                var released = Surface.fields(Json.parse(release.text(name)));
                released.removeIf(field -> field.contains("/warnings/*"));
                released.removeAll(Surface.fields(Json.parse(today.get(name))));
                assertThat(released).as(name).isEmpty();
            }
        }

        ObjectNode plan = (ObjectNode) Json.parse(today.get("plan-time.json"));
        assertThat(Surface.fields(plan)).contains("/schedule/rms_k NUMBER");
        plan.withObject("/schedule").put("rms_k", "4 mK");
        assertThat(Surface.fields(plan)).doesNotContain("/schedule/rms_k NUMBER");
    }

    /** This only guards against regression. Other tests hold the figures against the truth. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void plansAndAnalysesGiveTheReleasedFigures(Release release) throws IOException {
        Map<String, String> today = Release.outputs(folder);
        List<String> paths = new ArrayList<>();
        for (String kind : List.of("plan-", "analysis-")) {
            for (String name : release.names(kind)) {
                paths.addAll(changed(Json.parse(release.text(name)), Json.parse(today.get(name)), name, ROUNDING));
            }
        }
        assertThat(paths).filteredOn(MAY_DIFFER.asMatchPredicate().negate()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsCatalogueExportImportsWhole(Release release) throws IOException {
        Path export = Files.writeString(folder.resolve("export.json"), release.text("export.json"));
        assertThat(Cli.run("catalogue", "import", export, "--data-dir", folder).status())
                .isZero();
        JsonNode held =
                Cli.run("catalogue", "export", "--data-dir", folder).json().get("revisions");
        assertThat(Json.parse(release.text("export.json")).get("revisions"))
                .isNotEmpty()
                .allMatch(saved -> held.valueStream()
                        .anyMatch(each -> changed(saved, each, "").isEmpty()));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void savedAnalysesOpenWholeAndGivePlans(Release release) throws IOException {
        for (String name : release.names("analysis-")) {
            JsonNode saved = Json.parse(release.text(name));
            assertThat(changed(saved, Analysis.fromJson(saved).toJson(), ""))
                    .as(name)
                    .isEmpty();

            JsonNode plan = Cli.pipe(release.text(name), "plan", "-", "--use=total-power", "--dead-time=2", "--json")
                    .json();
            assertThat(plan.at("/inputs/stability/allan_time_s"))
                    .isEqualTo(saved.at("/total_power/stability/allan_time_s"));
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void savedPlansParameterFilesAndLinksOpenWhole(Release release) throws IOException {
        for (String name : release.names("plan-")) {
            assertOpensAs(Files.writeString(folder.resolve(name), release.text(name)), release.text(name));
        }
        Path parameters = Files.writeString(folder.resolve("parameters.json"), release.text("parameters.json"));
        assertOpensAs(parameters, release.text("plan-rms.json"));
        assertOpensAs(release.text("link.txt").strip(), release.text("plan-loops.json"));
    }

    @Test
    void aLostOrChangedValueIsNoticed() {
        JsonNode saved = Json.parse("{\"a\": [1, {\"b\": 2}], \"c\": \"x\"}");
        assertThat(changed(saved, Json.parse("{\"a\": [1.0, {\"b\": 2, \"new\": 3}], \"c\": \"x\"}"), ""))
                .isEmpty();
        assertThat(changed(saved, Json.parse("{\"a\": [1, {\"b\": 2.001}]}"), ""))
                .containsExactly("/a/1/b", "/c");
    }

    private void assertOpensAs(Object file, String plan) {
        JsonNode request = Json.parse(plan).get("inputs");
        JsonNode opened = Cli.run("plan", file, "--json", "--data-dir", folder.resolve("data"))
                .json();
        assertThat(changed(request, opened.get("inputs"), "")).as("%s", file).isEmpty();
    }

    /** The paths of the saved values that the opened document lacks, or holds otherwise. */
    private static List<String> changed(JsonNode saved, JsonNode opened, String path) {
        return changed(saved, opened, path, 0);
    }

    private static List<String> changed(JsonNode saved, JsonNode opened, String path, double tolerance) {
        List<String> paths = new ArrayList<>();
        saved.forEachEntry(
                (name, value) -> paths.addAll(changed(value, opened.path(name), path + "/" + name, tolerance)));
        for (int i = 0; saved.isArray() && i < saved.size(); i++) {
            paths.addAll(changed(saved.get(i), opened.path(i), path + "/" + i, tolerance));
        }
        boolean same = saved.isNumber()
                ? opened.isNumber()
                        && Math.abs(saved.asDouble() - opened.asDouble()) <= tolerance * Math.abs(saved.asDouble())
                : saved.equals(opened);
        if (saved.isValueNode() && !same) {
            paths.add(path);
        }
        return paths;
    }
}
