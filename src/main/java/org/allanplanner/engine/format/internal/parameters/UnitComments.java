package org.allanplanner.engine.format.internal.parameters;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;

/**
 * Heeds a comment that gives a unit, as in {@code dead_time = 500 # ms}. It moves the unit into the value and puts that
 * in quotes, which INI, TOML, YAML and JSON all take.
 */
final class UnitComments {
    private static final int LONGEST_LINE = 160;
    private static final String NAME =
            "(?:[^=]*+=.*[,;](?=[^=,;]*+=))?+\\s*+(?:- +|export +)?[\"']?([^=:#;]+?)[\"']?(?:\\s*[=:]|\\s)\\s*+";
    private static final String NUMBER = "[-+]?[\\d.](?:[\\d.,_ ]*\\d)?\\.?(?:[eEdD][-+]?\\d{1,3})?";
    private static final String COMMENT =
            "\\s*(?:#+|//|/\\*|[!;%])\\s*+(?i:in |units?:? *)?[\\[(]?([^\\s\\[\\]()*]+?)[\\])]?\\.?\\s*(?:\\*/)?\\s*";

    /** Its groups are all before the value, the name, a quote, the number, a separator and the unit. */
    private static final Pattern LINE = Pattern.compile("(" + NAME + ")([\"']?)(" + NUMBER + ")\\3([,;]??)" + COMMENT);

    /** A quick test, which spares most lines the slow one. */
    private static final Predicate<String> COMMENTED =
            Pattern.compile("\\d\\.?[\"']?[,;]?" + COMMENT + "$").asPredicate();

    private static final Pattern REMARK = Pattern.compile("\\s(?:#+|//|;)");

    /** The units that {@link FileUnit} does not convert, by the ending of the fields that take them. */
    private static final Map<String, String> OTHER_UNITS = Map.of(
            "_(hz|km_s)",
            "k?m/s",
            "_(deg|arcsec)",
            "deg|degrees?|°|arcsec|arcmin|rad",
            "(time|length)_s",
            "ticks|dumps|samples|frames",
            "_arcsec_s",
            "(arcsec|arcmin|deg)/s",
            "_mm?",
            "[kcmµμu]?m",
            "(efficiency|fraction|duty_cycle)",
            "%");

    private UnitComments() {}

    static String heeded(String text, SetUps setUps) {
        List<String> lines = text.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(at -> heeded(lines.get(at), at + 1, setUps))
                .collect(Collectors.joining("\n"));
    }

    private static String heeded(String line, int number, SetUps setUps) {
        String brief = line.length() <= LONGEST_LINE ? withBareUnit(line) : "";
        Matcher match = LINE.matcher(COMMENTED.test(brief) ? brief : "");
        ParameterNames.Meaning meaning = match.matches() ? ParameterNames.of(List.of(), match.group(2)) : null;
        if (meaning == null) {
            return line;
        }
        if (!fits(match.group(6), meaning.field())) {
            if (isSurelyUnit(match.group(6))
                    && LINE.matcher(line).matches()
                    && !meaning.field().equals(ParameterNames.NOTE)
                    && !ParameterValues.isWords(meaning.field())) {
                setUps.refuse(
                        meaning.field(),
                        ReaderMessages.quote(match.group(2)) + " in line " + number + " has the comment "
                                + ReaderMessages.quote(match.group(6))
                                + ", which is not a unit of it. Write the right unit after the number, and delete the comment.");
            }
            return line;
        }
        FileUnit unit = FileUnit.of(match.group(6));
        String own = meaning.field().substring(meaning.field().lastIndexOf('.') + 1);
        FileUnit named =
                FileUnit.of(match.group(2).toLowerCase(Locale.ROOT).endsWith(own) ? unit.base() : meaning.unit());
        if (!named.base().isEmpty() && named.base().equals(unit.base()) && named.factor() != unit.factor()) {
            setUps.refuse(
                    meaning.field(),
                    ReaderMessages.quote(match.group(2)) + " in line " + number + " is in " + named.text()
                            + " by its name, but in " + unit.text()
                            + " by its comment. Write the unit after the number, and delete the comment.");
        }
        return match.group(1) + '"' + match.group(4).replace("_", "") + " " + symbol(unit) + '"' + match.group(5);
    }

    /** Shortens a comment like "slew time in ms" to its unit. */
    private static String withBareUnit(String line) {
        Matcher remark = REMARK.matcher(line);
        FileUnit unit = remark.find() ? FileUnit.inRemark(line.substring(remark.end())) : FileUnit.NONE;
        return unit.isAbsent() ? line : line.substring(0, remark.end()) + unit.text();
    }

    /** Other short words may mean something else: "min" a minimum, "ps" position switching, and "ca" circa. */
    private static boolean isSurelyUnit(String word) {
        FileUnit unit = FileUnit.of(word);
        return unit.isFrequency()
                || (!unit.base().isEmpty() && word.length() > 3)
                || word.matches("[mµμu]?(s|K|Jy)|sec|dBm?|k?m/s|[kcmµμ]m|deg|°|arcsec|arcmin|%");
    }

    private static boolean fits(String unit, String field) {
        String base = FileUnit.of(unit).base().toLowerCase(Locale.ROOT);
        return (!base.isEmpty() && field.endsWith("_" + base) && !field.matches(".*_(km|arcsec)_s"))
                || OTHER_UNITS.entrySet().stream()
                        .anyMatch(other -> field.matches(".*" + other.getKey()) && unit.matches(other.getValue()));
    }

    /** The usual spelling of a unit that may be written out or in another language. */
    private static String symbol(FileUnit unit) {
        return Stream.of(
                        "ns", "us", "ms", "s", "min", "h", "Hz", "kHz", "MHz", "GHz", "THz", "uK", "mK", "K", "mJy",
                        "Jy")
                .filter(symbol -> FileUnit.of(symbol).base().equals(unit.base())
                        && FileUnit.of(symbol).factor() == unit.factor())
                .findFirst()
                .orElse(unit.text());
    }
}
