package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked under a path with spaces and started through a link. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String PLAN = "allan-planner plan --allan-time 100s --alpha 2 --dead-time 5s --json";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        Files.copy(Path.of("target/allan-planner.tar.gz"), folder.resolve("archive.tar.gz"));
        Cli unpacked = shell("mkdir 'my tools' bin && tar -xzf archive.tar.gz -C 'my tools'"
                + " && ln -s '../my tools/allan-planner/bin/allan-planner' bin/");
        assertThat(unpacked.status()).as(unpacked.err()).isZero();
    }

    @Test
    void takesARunToAPlan() throws Exception {
        Cli plan = shell("allan-planner simulate --allan-time 30s --alpha 2 --channels 16 -o 'a run.csv' >/dev/null"
                + " && allan-planner analyse 'a run.csv' --json | allan-planner plan - --dead-time 5s --json");
        assertThat(plan.json().at("/effective_stability/allan_time_s").asDouble())
                .isCloseTo(30, within(4.0));
    }

    /** Java 17 archives no class whose path has a space, so this test unpacks a copy of its own. */
    @Test
    void startsFromClassesArchivedInTheCache() throws Exception {
        Cli loaded = shell("tar -xzf archive.tar.gz && JAVA_OPTS=-Xlog:class+load allan-planner/bin/" + PLAN);
        assertThat(loaded.out()).contains("engine.planning.Planner source: shared objects file");
    }

    @Test
    void aBrokenOrUnwritableCacheSpoilsNothing() throws Exception {
        var expected = shell(PLAN).json();
        String elsewhere = "export XDG_CACHE_HOME=\"$PWD/other\"; ";
        Cli broken = shell(
                elsewhere + "cp -R 'the cache' other && for f in other/*/*; do rm -f $f; echo x > $f; done; " + PLAN);
        assertThat(broken.json()).isEqualTo(expected);

        Cli unwritable = shell("XDG_CACHE_HOME=archive.tar.gz " + PLAN);
        assertThat(unwritable.json()).isEqualTo(expected);
        assertThat(unwritable.err()).isEmpty();
    }

    @Test
    void theRehearsalsCommandsAllWork() throws Exception {
        Cli rehearsal = shell("\"$JAVA_HOME/bin/java\" -cp 'my tools/allan-planner/app/allan-planner.jar' "
                + Rehearsal.class.getName());
        assertThat(rehearsal.status()).as(rehearsal.err()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesOutsideAsciiWorkInTheCLocale() throws Exception {
        String run = "export LC_ALL=C; run=$'r\\xc3\\xbcn.csv'; ";
        Cli launched = shell(run + "allan-planner simulate --dumps 100 -o $run >/dev/null"
                + " && allan-planner analyse $run --json");
        assertThat(launched.json().at("/run/dumps").asInt()).isEqualTo(100);

        for (String command : List.of("analyse", "catalogue import --data-dir=data")) {
            Cli plain = shell(run + "\"$JAVA_HOME/bin/java\" -jar my*/*/app/allan-planner.jar " + command + " $run");
            assertThat(plain.status()).isEqualTo(Main.BAD_INPUT);
            assertThat(plain.err()).contains("set LC_ALL=C.UTF-8").doesNotContain("Exception");
        }
    }

    @Test
    void saysWhenJavaIsMissing() throws Exception {
        assertThat(shell("JAVA_HOME=/nowhere " + PLAN).err()).contains("needs Java 17");
    }

    @ParameterizedTest
    @CsvSource({
        "plan --tsy, --tsys",
        "plan --mode on, on-the-fly",
        "analyze --scheme ff, fft",
        "inspect --format hd, hdf5",
        "catalogue exp, export",
        "analyse archive.t, archive.tar.gz"
    })
    void completesCommandsFlagsValuesAndFiles(String typed, String word) throws Exception {
        Cli completed = shell("source my*/*/completion/allan-planner.bash; COMP_LINE='allan-planner " + typed + "';"
                + " COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_allan-planner;"
                + " echo \"${COMPREPLY[@]}\"");
        assertThat(completed.out().strip()).isEqualTo(word);
    }

    @Test
    void holdsTheLicences() {
        Path home = folder.resolve("my tools/allan-planner");
        assertThat(home.resolve("LICENSE")).content().contains("Apache License");
        assertThat(home.resolve("licences/libraries.txt")).content().contains("commons-math3", "picocli", "h2database");
        assertThat(home.resolve("licences/charts/echarts/NOTICE")).exists();
        assertThat(home.resolve("bin/allan-planner.cmd")).content().contains("\r\n");
    }

    private static Cli shell(String commands) throws IOException, InterruptedException {
        Path errors = Files.createTempFile(folder, "errors", "");
        var builder = new ProcessBuilder("bash", "-c", commands)
                .directory(folder.toFile())
                .redirectError(errors.toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("the cache").toString());
        builder.environment().merge("PATH", folder.resolve("bin") + ":", (path, first) -> first + path);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes());
        return new Cli(process.waitFor(), out, Files.readString(errors));
    }
}
