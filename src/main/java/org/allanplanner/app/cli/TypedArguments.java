package org.allanplanner.app.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Under {@code LANG=C} Java cannot decode an argument such as {@code 5µs} or {@code 45°}. Linux still has its bytes. */
final class TypedArguments {
    private TypedArguments() {}

    static String[] restore(String[] decoded) {
        if (!String.join("", decoded).contains("\uFFFD")) {
            return decoded;
        }
        try {
            return restore(decoded, Files.readAllBytes(Path.of("/proc/self/cmdline")));
        } catch (IOException notLinux) {
            return decoded;
        }
    }

    /** The end of the whole command line, read as UTF-8, if it differs from the arguments only outside ASCII. */
    static String[] restore(String[] decoded, byte[] commandLine) {
        String[] words = new String(commandLine, StandardCharsets.UTF_8).split("\0", -1);
        int end = words.length - 1;
        if (end < decoded.length) {
            return decoded;
        }
        String[] typed = Arrays.copyOfRange(words, end - decoded.length, end);
        boolean same =
                IntStream.range(0, typed.length).allMatch(i -> ascii(typed[i]).equals(ascii(decoded[i])));
        return same ? typed : decoded;
    }

    private static String ascii(String word) {
        return word.replaceAll("\\P{ASCII}", "");
    }
}
