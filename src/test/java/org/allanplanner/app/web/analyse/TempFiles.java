package org.allanplanner.app.web.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Looks into a server's temporary folder. */
final class TempFiles {
    private TempFiles() {}

    /** All but the server's own lock. Files may vanish meanwhile, which Files.walk would not bear. */
    static List<Path> under(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .filter(file -> !file.getName().endsWith(".lock"))
                .flatMap((File file) -> file.isDirectory() ? under(file.toPath()).stream() : Stream.of(file.toPath()))
                .toList();
    }

    static void awaitNone(Path folder) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(under(folder)).isEmpty());
    }
}
