package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.workbook.Workbook;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;

/** Brings typed values to a spelling that the planner reads: with the header's unit, and no marks between thousands. */
final class ParameterValues {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+−]?[\\d.,]++(?:[ '’]\\d{3}(?!\\d)[\\d.,]*+)*+(?:[eEdD][-+]?\\d+)?)\\s*(.*)");
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
    private static final Set<String> ABSENT = Set.of("", "-", "–", "—", "n/a", "null", "~");

    private static final int LONGEST = 100;

    private final boolean pointsMayGroup;

    /** @param semicolons whether the file is parted by semicolons, as where the decimal mark is a comma */
    ParameterValues(List<ParameterEntry> entries, boolean semicolons) {
        List<String> numbers = entries.stream()
                .filter(entry -> entry.value().isTextual() && isQuantity(entry))
                .map(entry -> match(entry.value().asText()))
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .toList();
        boolean commas = numbers.stream().anyMatch(number -> readsOnlyAs(CellNumbers.COMMA, CellNumbers.POINT, number));
        boolean points = numbers.stream().anyMatch(number -> readsOnlyAs(CellNumbers.POINT, CellNumbers.COMMA, number));
        this.pointsMayGroup = (commas || semicolons) && !points;
    }

    static boolean isAbsent(JsonNode value) {
        return value.isNull()
                || (value.isTextual() && ABSENT.contains(value.asText().strip().toLowerCase(Locale.ROOT)));
    }

    static boolean startsWithNumber(String text) {
        Matcher match = match(text);
        return match.matches()
                && Double.isFinite(
                        Math.min(CellNumbers.POINT.read(match.group(1)), CellNumbers.COMMA.read(match.group(1))));
    }

    /** @throws InvalidInputException if a point could part decimals or thousands */
    JsonNode read(ParameterEntry entry, ParameterNames.Meaning meaning) {
        JsonNode value = withShownUnit(entry.value(), meaning.field());
        if (value.isArray() && !PlanFieldIndex.hasShape(meaning.field(), Shape.STRUCTURE)) {
            ArrayNode items = Json.array();
            value.forEach(item ->
                    items.add(read(new ParameterEntry(entry.groups(), entry.name(), item, entry.line()), meaning)));
            return items;
        }
        if (value.isObject()
                || isWords(meaning.field())
                || (value.isNumber() && meaning.unit().isEmpty())) {
            return value;
        }
        String text = value.asText().strip();
        if (text.startsWith("=")) {
            throw new InvalidInputException(
                    meaning.field(),
                    entry.place() + " is the formula " + ReaderMessages.quote(text)
                            + ", whose value the file does not hold. Open it in a spreadsheet and save it again, or type the number.");
        }
        if (PlanFieldIndex.hasShape(meaning.field(), Shape.INTERVAL)) {
            return TextNode.valueOf(text.replaceAll("[\\[\\]]", "")
                    .replaceAll("(?<=\\d)(?=\\s*,|\\s*\\]?$)", Matcher.quoteReplacement(" " + meaning.unit()))
                    .strip());
        }
        Matcher match = match(text);
        // More digits make it a clock time or a power of ten, which the planner reads as it stands.
        boolean simple =
                match.matches() && !match.group(2).replaceFirst("-1}?$", "").matches("(?s).*\\d.*");
        return simple ? TextNode.valueOf(quantity(entry, meaning, match)) : value;
    }

    /** A word that a cell's format shows may be what is counted, as in "100 points". Beside a quantity it is its unit. */
    private static JsonNode withShownUnit(JsonNode value, String field) {
        int word = value.asText().indexOf(Workbook.BEFORE_SHOWN_WORD);
        if (word < 0) {
            return value;
        }
        String unit = field.matches(".*_(s|hz|k|jy|deg|arcsec|mm?)")
                ? " " + value.asText().substring(word + 1)
                : "";
        return TextNode.valueOf(value.asText().substring(0, word) + unit);
    }

    private String quantity(ParameterEntry entry, ParameterNames.Meaning meaning, Matcher match) {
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
        double number = CellNumbers.EITHER.read(digits);
        number = Double.isFinite(number) || digits.contains(",") ? number : CellNumbers.COMMA.read(digits);
        boolean grouped =
                digits.chars().filter(sign -> ".,".indexOf(sign) >= 0).count() > 1 || digits.matches(".*[ '’].*");
        return ((grouped && Double.isFinite(number) ? ReaderMessages.number(number) : digits) + " " + unit).strip();
    }

    static boolean isWords(String field) {
        return Stream.of(Shape.TEXT, Shape.CHOICE, Shape.STRUCTURE)
                .anyMatch(shape -> PlanFieldIndex.hasShape(field, shape));
    }

    private static boolean isQuantity(ParameterEntry entry) {
        String text = entry.value().asText();
        return text.indexOf('.') + text.indexOf(',') > -2
                && !entry.name().matches("(?is).*(name|note|comment|range|interval).*")
                && !entry.groups().contains("intervals");
    }

    private static boolean readsOnlyAs(CellNumbers one, CellNumbers other, String number) {
        return Double.isFinite(one.read(number)) && !Double.isFinite(other.read(number));
    }

    private static Matcher match(String text) {
        return QUANTITY.matcher(
                text.length() > LONGEST
                        ? ""
                        : Normalizer.normalize(text, Normalizer.Form.NFKC).strip());
    }
}
