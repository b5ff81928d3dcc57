package org.allanplanner.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The packaged jar, serving on a free loopback port in a process of its own. */
public final class TestServer implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Allan Planner is at (\\S+)/\\R");
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static TestServer shared;

    private final Process process;
    private final Path dataDir;
    private final Path log;
    private final String url;

    private TestServer(Path dataDir, List<String> options, UnaryOperator<List<String>> adjusted)
            throws IOException, InterruptedException {
        this.dataDir = dataDir;
        log = Files.createTempFile(Path.of("target"), "server-", ".log");
        List<String> command = new ArrayList<>(adjusted.apply(command("serve", "--data-dir", dataDir.toString())));
        if (!options.contains("--port")) {
            command.addAll(List.of("--port", "0"));
        }
        command.addAll(options);
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        url = awaitUrl();
    }

    /** One server with default settings, for all tests that need nothing else. */
    public static synchronized TestServer shared() {
        if (shared == null) {
            shared = start(newDataDir());
        }
        return shared;
    }

    /** A server of the test's own, with further options of {@code serve}. */
    public static TestServer start(Path dataDir, String... options) {
        return start(dataDir, List.of(options), command -> command);
    }

    /** A server with a heap of this size, such as 256m. */
    public static TestServer inHeap(String size, String... options) {
        return start(
                newDataDir(),
                List.of(options),
                command -> command.stream()
                        .map(word -> word.startsWith("-Xmx") ? "-Xmx" + size : word)
                        .toList());
    }

    /** A server with the compiler and the collector that it has in production. */
    public static TestServer forBenchmark(String... options) {
        return start(
                newDataDir(),
                List.of(options),
                command -> command.stream()
                        .filter(word -> !QUICK_START.contains(word))
                        .toList());
    }

    private static TestServer start(Path dataDir, List<String> options, UnaryOperator<List<String>> adjusted) {
        try {
            return new TestServer(dataDir, options, adjusted);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Path newDataDir() {
        try {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "data-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs the jar, or the class path in {@code allan.classpath} when working without packaging. */
    public static List<String> command(String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx512m");
        command.addAll(QUICK_START);
        String classPath = System.getProperty("allan.classpath");
        command.addAll(
                classPath == null
                        ? List.of("-jar", "target/allan-planner.jar")
                        : List.of("-cp", classPath, "org.allanplanner.app.cli.Main"));
        command.addAll(List.of(args));
        return command;
    }

    /** The address of a path, which starts with a slash. */
    public String url(String path) {
        return url + path;
    }

    public long pid() {
        return process.pid();
    }

    public Path dataDir() {
        return dataDir;
    }

    /** All that the server has printed. */
    public String log() throws IOException {
        return Files.readString(log);
    }

    /** Ends the process as {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
        kill();
    }

    private String awaitUrl() throws IOException, InterruptedException {
        for (int tries = 0; tries < 3000 && !process.waitFor(100, TimeUnit.MILLISECONDS); tries++) {
            var ready = READY.matcher(log());
            if (ready.find()) {
                return ready.group(1);
            }
        }
        kill();
        throw new IllegalStateException("The server did not start:\n" + log());
    }
}
