package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/** Runs the usual commands once, so that {@code bin/allan-planner} can archive the classes that they load. */
public final class Rehearsal {
    private static final String PLAN =
            "plan --allan-time=100s --alpha=2.5 --bandwidth=2MHz --dead-time=10s --tsys=150K";
    private static final List<String> COMMANDS = List.of(
            PLAN + " --rms=5mK",
            PLAN + " --total-time=1h --mode=on-the-fly --points=20 --json",
            "simulate --allan-time=10s --alpha=2 --dumps=200 --channels=8 -o @run.csv",
            "simulate --allan-time=10s --alpha=2 --dumps=200 --channels=8 -o @run.npy",
            "analyse @run.csv -o @run.json",
            "analyse @run.npy --dump-time=1s --json",
            "plan @run.json --dead-time=2s");

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("allan-rehearsal");
        int failures = 0;
        try {
            for (String command : COMMANDS) {
                String[] words = Arrays.stream(command.split(" "))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new);
                failures += Main.run(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, words);
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        System.exit(failures);
    }
}
