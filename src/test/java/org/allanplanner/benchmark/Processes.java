package org.allanplanner.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Runs and times the programs that benchmarks compare. */
final class Processes {
    private Processes() {}

    /** The standard output of a command that must succeed. */
    static String output(Object... command) throws IOException, InterruptedException {
        List<String> words = Arrays.stream(command).map(Object::toString).toList();
        Process process = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("This failed: " + String.join(" ", words));
        }
        return output;
    }

    /** The same for the packaged jar, in a heap such as {@code 384m}. */
    static String jar(String heap, Object... arguments) throws IOException, InterruptedException {
        List<Object> command =
                new ArrayList<>(List.of(tool("java"), "-Xmx" + heap, "-jar", "target/allan-planner.jar"));
        command.addAll(List.of(arguments));
        return output(command.toArray());
    }

    static Path tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    static double medianSeconds(int repeats, Callable<?> work) throws Exception {
        double[] seconds = new double[repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            long start = System.nanoTime();
            work.call();
            seconds[repeat] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[repeats / 2];
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
