package org.allanplanner.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;

/**
 * What one release offered and wrote, from its archive in src/test/resources/release. Running this class with a version
 * as its argument records the packaged jar as that release.
 */
public record Release(Path archive) {
    private static final Path FOLDER = Path.of("src/test/resources/release");

    public static void main(String[] version) throws IOException {
        Map<String, String> files = outputs(Files.createTempDirectory("release"));
        files.put("library.txt", String.join("\n", Surface.library()));
        files.put("flags.txt", String.join("\n", Surface.flags()));
        var api = Reply.get(TestServer.shared().url("/v3/api-docs")).json();
        files.put("routes.txt", String.join("\n", Surface.routes(api)));
        URI archive = URI.create("jar:" + FOLDER.resolve(version[0] + ".zip").toUri());
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", "true"))) {
            for (var file : files.entrySet()) {
                Files.writeString(zip.getPath(file.getKey()), file.getValue());
            }
        }
        System.exit(0);
    }

    static List<Release> all() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .map(Release::new)
                    .toList();
        }
    }

    /** What the commands of commands.txt print today, by name. Their runs are simulated. */
    static Map<String, String> outputs(Path folder) throws IOException {
        Map<String, String> outputs = new LinkedHashMap<>();
        for (String line : Files.readAllLines(FOLDER.resolve("commands.txt"))) {
            String[] words = line.split(" ");
            if (!line.startsWith("#")) {
                Cli result = Cli.run(Arrays.stream(words, 1, words.length)
                        .map(word -> word.replace("@", folder.toString()))
                        .toArray());
                assertThat(result.status()).as("%s: %s", line, result.err()).isZero();
                if (!words[1].equals("simulate")) {
                    Files.writeString(folder.resolve(words[0]), result.out());
                    outputs.put(words[0], result.out());
                }
            }
        }
        return outputs;
    }

    /** The names of its files that start so. */
    List<String> names(String start) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> files = Files.list(zip.getPath("/"))) {
            List<String> names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(start))
                    .toList();
            assertThat(names).isNotEmpty();
            return names;
        }
    }

    String text(String name) {
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            return Files.readString(zip.getPath(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The lines of one of its lists that are not among today's. */
    List<String> lost(String list, Collection<String> today) {
        return text(list).lines().filter(line -> !today.contains(line)).toList();
    }

    @Override
    public String toString() {
        return archive.getFileName().toString();
    }
}
