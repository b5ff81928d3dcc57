package org.allanplanner.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, or a section of one, as the tests read it. */
record ManualPage(String text) {
    private static final String BLOCK = "(?ms)^ *```.*?^ *```$";

    static ManualPage of(Path file) {
        try {
            return new ManualPage(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes texts comparable that differ in their line breaks, or in how subscripts are set. */
    static String plain(String text) {
        return text.replaceAll("[\\s\\u00a0]+", " ").replace("_", "").strip();
    }

    List<ManualPage> sections() {
        return Stream.of(text.split("(?m)^(?=## )", -1)).map(ManualPage::new).toList();
    }

    List<String> blocks(String language) {
        return all("(?ms)^```" + language + "\\R(.*?)^```$");
    }

    /** The lines of the shell's blocks that start the program, each in one piece. */
    List<String> commands() {
        return blocks("sh").stream()
                .flatMap(block -> block.replaceAll(" \\\\\\R +", " ").lines())
                .filter(line -> line.startsWith("allan-planner "))
                .toList();
    }

    /** What the page shows as the program's own words. */
    List<String> quotations() {
        return all("(?m)((?:^> .*\\R)+)").stream()
                .map(quotation -> plain(quotation.replaceAll("(?m)^> ", "")))
                .toList();
    }

    ManualPage prose() {
        return new ManualPage(text.replaceAll(BLOCK, ""));
    }

    /** The first group of each match. */
    List<String> all(String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
