package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Output that cannot be written, and catalogues that are not what they should be, are failures that lose nothing. */
class NothingLostTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plan --allan-time=100 --alpha=2 --dead-time=5", "--help"})
    void aFullDiskOnStandardOutputIsAFailure(String command) throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no device that is always full");
        var err = new ByteArrayOutputStream();
        try (var full = new FileOutputStream("/dev/full")) {
            assertThat(Main.run(InputStream.nullInputStream(), full, err, command.split(" ")))
                    .isOne();
        }
        assertThat(err.toString()).contains("could not be written");
    }

    @Test
    void aFullDiskIsNoBadInputButAMissingFolderIs() {
        assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no device that is always full");
        assertThat(Cli.run("catalogue", "list", "--data-dir", folder).status()).isZero();

        Cli full = Cli.run("catalogue", "export", "--data-dir", folder, "-o", "/dev/full");
        assertThat(full.status()).isOne();
        assertThat(full.err()).contains("Make room");
        Cli misspelt = Cli.run("catalogue", "export", "--data-dir", folder, "-o", folder.resolve("no/backup.json"));
        assertThat(misspelt.status()).isEqualTo(2);
        assertThat(misspelt.err()).contains("folder does not exist").doesNotContain("Make room");
    }

    @Test
    void aBackupIsReplacedWholeAndKeepsItsLinkAndPermissions() throws IOException {
        Path backup = Files.writeString(folder.resolve("backup.json"), "the last good backup");
        Files.setPosixFilePermissions(backup, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.json"), backup);
        Path sameBytes = Files.createLink(folder.resolve("before.json"), backup);

        OutputFile.write(link, "the new one");

        assertThat(link).isSymbolicLink();
        assertThat(backup).hasContent("the new one");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rw-------");
        assertThat(sameBytes).as("the old file is never written to").hasContent("the last good backup");
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void anExportFromAMisspeltFolderMakesNoCatalogueAndSparesTheBackup() throws IOException {
        Path backup = Files.writeString(folder.resolve("backup.json"), "the last good backup");

        Cli export = Cli.run("catalogue", "export", "--data-dir", folder.resolve("dtaa"), "-o", backup);

        assertThat(export.status()).isEqualTo(2);
        assertThat(export.err()).contains("no catalogue", "dtaa", "--data-dir");
        assertThat(folder.resolve("dtaa")).doesNotExist();
        assertThat(backup).hasContent("the last good backup");
    }

    @Test
    void aCatalogueOfTheFirstReleaseThatIsCutAnywhereIsRefusedOrWhole() throws IOException {
        Path file = folder.resolve("catalogue.mv.db");
        byte[] whole;
        try (var in = new GZIPInputStream(getClass().getResourceAsStream("/catalogue/format-1/catalogue.mv.db.gz"))) {
            whole = in.readAllBytes();
        }
        Files.write(file, whole);
        assertCutsAreNoticed(file);
    }

    @Test
    void soIsOneOfThisRelease() throws IOException {
        for (String id : new String[] {"hifi-typical", "hifi-band-3a"}) {
            Cli retired = Cli.run("catalogue", "retire", id, "--reason=Simulated", "--data-dir", folder);
            assertThat(retired.status()).as(retired.err()).isZero();
        }
        assertCutsAreNoticed(folder.resolve("catalogue.mv.db"));
    }

    private void assertCutsAreNoticed(Path file) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        var expected = Cli.run("catalogue", "export", "--data-dir", folder).json();
        int refusals = 0;
        for (int length = 0; length < whole.length; length += 6144) {
            Files.write(file, Arrays.copyOf(whole, length));
            Cli export = Cli.run("catalogue", "export", "--data-dir", folder);
            if (export.status() == 0) {
                assertThat(export.json())
                        .as("cut at %d of %d", length, whole.length)
                        .isEqualTo(expected);
            } else {
                assertThat(export.err()).as("cut at %d", length).contains("cut short", "catalogue import");
                assertThat(file).hasSize(length);
                refusals++;
            }
        }
        assertThat(refusals).isGreaterThan(4);
        Files.write(file, whole);
        assertThat(Cli.run("catalogue", "export", "--data-dir", folder).json()).isEqualTo(expected);
    }

    @Test
    void aDataFolderThatCannotBeWrittenToIsNamed() throws IOException {
        Path blocked = Files.createFile(folder.resolve("a file")).resolve("data");

        assertThat(Cli.run("catalogue", "list", "--data-dir", blocked).err())
                .contains("data folder " + blocked + " cannot be written to");
    }
}
