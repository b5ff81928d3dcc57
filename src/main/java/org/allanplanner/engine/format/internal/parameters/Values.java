package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.text.Numbers;
import org.allanplanner.engine.internal.Json;

/** Brings typed values to a spelling that the planner reads: with the header's unit, and no marks between thousands. */
final class Values {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+−]?[\\d.,]++(?:[ '’]\\d{3}(?!\\d)[\\d.,]*+)*+(?:[eEdD][-+]?\\d+)?)\\s*(.*)");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
    private static final Set<String> ABSENT = Set.of("", "-", "–", "—", "n/a", "null", "~");
    private static final Set<String> TEXTS = Set.of("name", "instrument", "mode", "use", "site");
    private static final int LONGEST = 100;

    private final boolean pointsMayGroup;

    /** @param semicolons whether the file is parted by semicolons, as where the decimal mark is a comma */
    Values(List<Entry> entries, boolean semicolons) {
        List<String> numbers = entries.stream()
                .filter(entry -> entry.value().isTextual() && isQuantity(entry))
                .map(entry -> match(entry.value().asText()))
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .toList();
        boolean commas = numbers.stream().anyMatch(number -> readsOnlyAs(Numbers.COMMA, Numbers.POINT, number));
        boolean points = numbers.stream().anyMatch(number -> readsOnlyAs(Numbers.POINT, Numbers.COMMA, number));
        this.pointsMayGroup = (commas || semicolons) && !points;
    }

    static boolean isAbsent(JsonNode value) {
        return value.isNull()
                || (value.isTextual() && ABSENT.contains(value.asText().strip().toLowerCase(Locale.ROOT)));
    }

    static boolean startsWithNumber(String text) {
        Matcher match = match(text);
        return match.matches()
                && Double.isFinite(Math.min(Numbers.POINT.read(match.group(1)), Numbers.COMMA.read(match.group(1))));
    }

    /** @throws InvalidInputException if a point could part decimals or thousands */
    JsonNode read(Entry entry, Names.Meaning meaning) {
        JsonNode value = entry.value();
        if (value.isArray()) {
            ArrayNode items = Json.array();
            value.forEach(
                    item -> items.add(read(new Entry(entry.groups(), entry.name(), item, entry.line()), meaning)));
            return items;
        }
        if (value.isObject()
                || TEXTS.contains(meaning.field())
                || (value.isNumber() && meaning.unit().isEmpty())) {
            return value;
        }
        String text = value.asText().strip();
        if (meaning.field().contains("intervals.") || meaning.field().endsWith("_range_s")) {
            return TextNode.valueOf(text.replaceAll("[\\[\\]]", "")
                    .replaceAll("(?<=\\d)(?=\\s*,|\\s*\\]?$)", Matcher.quoteReplacement(" " + meaning.unit()))
                    .strip());
        }
        Matcher duration = DURATION.matcher(text);
        if (duration.matches() && meaning.field().endsWith("_s")) {
            double seconds = Integer.parseInt(duration.group(1)) * 3600.0 + Integer.parseInt(duration.group(2)) * 60.0;
            return TextNode.valueOf(Messages.number(seconds + Double.parseDouble(duration.group(3))));
        }
        Matcher match = match(text);
        return match.matches() ? TextNode.valueOf(quantity(entry, meaning, match)) : value;
    }

    private String quantity(Entry entry, Names.Meaning meaning, Matcher match) {
        String digits = match.group(1);
        String unit = match.group(2).isEmpty() ? meaning.unit() : match.group(2);
        if (pointsMayGroup
                && entry.value().isTextual()
                && POINT_OR_THOUSANDS.matcher(digits).matches()) {
            throw new InvalidInputException(
                    meaning.field(),
                    entry.place() + " is " + digits + ", which in a file with decimal commas could mean "
                            + digits.replace(".", "") + " or " + digits.replace('.', ',') + "0. Write one of those.");
        }
        double number = Numbers.EITHER.read(digits);
        number = Double.isFinite(number) || digits.contains(",") ? number : Numbers.COMMA.read(digits);
        if (unit.equals("%") && meaning.field().endsWith("efficiency") && Double.isFinite(number)) {
            return BigDecimal.valueOf(number)
                    .movePointLeft(2)
                    .stripTrailingZeros()
                    .toString();
        }
        boolean grouped =
                digits.chars().filter(sign -> ".,".indexOf(sign) >= 0).count() > 1 || digits.matches(".*[ '’].*");
        return ((grouped && Double.isFinite(number) ? Messages.number(number) : digits) + " " + unit).strip();
    }

    private static boolean isQuantity(Entry entry) {
        String text = entry.value().asText();
        return text.indexOf('.') + text.indexOf(',') > -2
                && !entry.name().matches("(?is).*(name|note|comment|range|interval).*")
                && !entry.groups().contains("intervals");
    }

    private static boolean readsOnlyAs(Numbers one, Numbers other, String number) {
        return Double.isFinite(one.read(number)) && !Double.isFinite(other.read(number));
    }

    private static Matcher match(String text) {
        return QUANTITY.matcher(
                text.length() > LONGEST
                        ? ""
                        : Normalizer.normalize(text, Normalizer.Form.NFKC).strip());
    }
}
