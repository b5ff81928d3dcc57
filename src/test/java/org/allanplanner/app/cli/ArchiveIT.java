package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
    void saysWhenJavaIsMissing() throws Exception {
        assertThat(shell("JAVA_HOME=/nowhere " + PLAN).err()).contains("needs Java 17");
    }

    @Test
    void completesFlagsAndHoldsTheLicences() throws Exception {
        Cli completed = shell(
                "source my*/*/completion/allan-planner.bash; COMP_WORDS=(allan-planner plan --tsy);"
                        + " COMP_CWORD=2; COMP_LINE='allan-planner plan --tsy'; _complete_allan-planner; echo \"${COMPREPLY[@]}\"");
        assertThat(completed.out().strip()).isEqualTo("--tsys");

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
