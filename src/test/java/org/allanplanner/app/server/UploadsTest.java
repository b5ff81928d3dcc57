package org.allanplanner.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.unit.DataSize;

class UploadsTest {
    private static final int KIB = 1024;
    private static final ServerLimits LIMITS =
            new ServerLimits(DataSize.ofKilobytes(200), DataSize.ofKilobytes(300), DataSize.ofKilobytes(1), 0, 1, 1);

    @TempDir
    Path parent;

    private Uploads uploads;

    @BeforeEach
    void open() throws IOException {
        uploads = new Uploads(LIMITS, ReadLimits.defaults(), parent, Files::newOutputStream);
    }

    @AfterEach
    void nothingIsLeft() throws IOException {
        assertThat(uploads.used()).isZero();
        try (var files = Files.walk(parent)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allMatch(file -> file.toString().endsWith(".lock"));
        }
        uploads.close();
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void anUploadArrivesWhole() {
        try (Upload upload = uploads.store(new ByteArrayInputStream(new byte[] {1, 2, 3}), 3, bytes -> {})) {
            assertThat(upload.path()).hasBinaryContent(new byte[] {1, 2, 3});
            assertThat(uploads.used()).isEqualTo(3);
        }
    }

    @Test
    void anUploadPastTheLimitIsRefusedWhetherAnnouncedOrNot() {
        for (long announced : new long[] {201 * KIB, -1}) {
            assertThatThrownBy(() -> uploads.store(zeros(201), announced, bytes -> {}))
                    .isExactlyInstanceOf(LimitExceededException.class)
                    .hasMessageContainingAll("200 KiB", "allan.limits.upload-size");
        }
    }

    @Test
    void uploadsShareTheTemporaryDisk() {
        try (Upload first = uploads.store(zeros(200), -1, bytes -> {})) {
            assertThatThrownBy(() -> uploads.store(zeros(150), -1, bytes -> {}))
                    .isInstanceOf(BusyException.class)
                    .hasMessageContainingAll("300 KiB", "allan.limits.temp-disk");
            assertThat(uploads.used()).isEqualTo(first.size());
        }
        uploads.store(zeros(150), -1, bytes -> {}).close();
    }

    @Test
    void whatIsUnpackedCountsTowardsTheTemporaryDisk(@TempDir Path elsewhere) throws IOException {
        Path packed = elsewhere.resolve("run.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(new byte[400 * KIB]);
        }
        assertThatThrownBy(() -> Runs.open(packed, ReadOptions.defaults(), uploads.readLimits(packed), Progress.NONE))
                .isExactlyInstanceOf(LimitExceededException.class)
                .hasMessageContaining("allan.limits.temp-disk");
    }

    @Test
    void anUploadThatIsCutOffSaysSo() {
        InputStream broken = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("Connection reset");
            }
        };
        for (InputStream in : new InputStream[] {zeros(1), new SequenceInputStream(zeros(1), broken)}) {
            assertThatThrownBy(() -> uploads.store(in, 2 * KIB, bytes -> {}))
                    .isExactlyInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("cut off after 1024 bytes");
        }
    }

    @Test
    void aCancelledUploadPassesTheCancellationOn() {
        assertThatThrownBy(() -> uploads.store(zeros(100), -1, bytes -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aFullDiskIsNamed() throws IOException {
        uploads.close();
        uploads = new Uploads(LIMITS, ReadLimits.defaults(), parent, path -> new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        });
        assertThatThrownBy(() -> uploads.store(zeros(1), -1, bytes -> {}))
                .isInstanceOf(BusyException.class)
                .hasMessageContainingAll("No space left on device", "Try again later");
    }

    @Test
    void aNewServerClearsWhatAKilledOneLeft() throws IOException {
        Path left = Files.createDirectory(parent.resolve("allan-killed.tmp"));
        Files.writeString(left.resolve("upload-1"), "half a run");
        Files.createFile(parent.resolve("allan-killed.tmp.lock"));
        try (Upload living = uploads.store(zeros(1), -1, bytes -> {})) {
            new TempFolder(parent).close();
            assertThat(left).doesNotExist();
            assertThat(living.path()).exists();
        }
    }

    private static InputStream zeros(int kibibytes) {
        return new ByteArrayInputStream(new byte[kibibytes * KIB]);
    }
}
