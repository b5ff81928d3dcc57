package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.jspecify.annotations.Nullable;

/** Reads lines of {@code name = value}, with the sections of INI files. A colon or a space will also do. */
final class AssignmentLines {
    private static final int LONGEST_LINE = 2000;
    private static final Pattern SECTION = Pattern.compile("\\[([^\\[\\]=]+)\\]");
    private static final Pattern NEXT_ASSIGNMENT = Pattern.compile("[,;]\\s*+(?=\\p{L}[^=,;]*+=)");
    private static final Pattern FIRST_NUMBER = Pattern.compile("\\s(?=\"?[-+]?\\.?\\d)");

    private AssignmentLines() {}

    static boolean isComment(String line) {
        return line.strip().matches("(?s)(?:[#%!]|//|;(?!;)\\s*[^;]*$).*");
    }

    static void read(String text, SetUps setUps) {
        List<ParameterEntry> entries = new ArrayList<>();
        List<String> groups = List.of();
        long number = 0;
        for (String whole : text.lines().toList()) {
            number++;
            String line = isComment(whole)
                    ? ""
                    : whole.substring(0, Math.min(whole.length(), LONGEST_LINE)).strip();
            Matcher section = SECTION.matcher(uncommented(line));
            if (section.matches()) {
                groups = Arrays.stream(section.group(1).split("\\.(?=\\p{L})"))
                        .map(AssignmentLines::unquoted)
                        .toList();
                continue;
            }
            for (String part : NEXT_ASSIGNMENT.split(uncommented(line), -1)) {
                ParameterEntry entry = entry(groups, part, number);
                if (entry != null) {
                    entries.add(entry);
                } else if (part.chars().anyMatch(Character::isLetterOrDigit)) {
                    passOver(part, number, entries.isEmpty(), setUps);
                }
            }
        }
        if (entries.stream().noneMatch(entry -> ParameterNames.isKnown(entry.name())) && entries.size() != 1) {
            throw ReaderMessages.broken(
                    "The file holds no parameters. Give JSON, YAML, lines like dead time = 5 s, or a"
                            + " table with such names in its header. A stability run must be analysed first.");
        }
        setUps.addSections(entries, false);
    }

    private static void passOver(String line, long number, boolean title, SetUps setUps) {
        String where = "Line " + number + " reads " + ReaderMessages.quote(line);
        if (title) {
            setUps.warn("lines_skipped", where + ", and is taken as a title.");
        } else {
            setUps.refuse(Problem.FILE, where + ". Write it as name = value, or start it with # if it is a comment.");
        }
    }

    private static @Nullable ParameterEntry entry(List<String> groups, String line, long number) {
        int sign = line.indexOf('=');
        if (sign < 0 && !line.matches("[^:]*\\s\\d+:\\d\\d:.*")) {
            sign = line.indexOf(':');
        }
        if (sign <= 0) {
            Matcher digits = FIRST_NUMBER.matcher(line);
            sign = digits.find() ? digits.start() : line.indexOf(' ');
            if (sign <= 0 || !ParameterNames.isKnown(line.substring(0, sign))) {
                boolean misspelt =
                        sign > 0 && line.substring(sign).strip().matches("[-+.\\d].*") && line.indexOf(' ') == sign;
                if (!misspelt) {
                    return null;
                }
            }
        }
        String name = unquoted(line.substring(0, sign).replaceFirst("^(export|[-*•])\\s+", ""));
        String value = unquoted(line.substring(sign + 1).strip().replaceFirst("[,;]$", ""));
        return new ParameterEntry(groups, name, TextNode.valueOf(value), number);
    }

    /** A comment follows a space, outside quotes. A semicolon may also part two assignments. */
    private static String uncommented(String line) {
        int from = line.matches("[^#]*=\\s*\".*\".*") ? line.indexOf('"', line.indexOf('"', line.indexOf('=')) + 1) : 0;
        Matcher comment = Pattern.compile("\\s(?:#|//|!|;[^=]*$|%\\s*\\p{L})").matcher(line);
        return comment.find(Math.max(0, from))
                ? line.substring(0, comment.start()).strip()
                : line;
    }

    private static String unquoted(String text) {
        return text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2").strip();
    }
}
