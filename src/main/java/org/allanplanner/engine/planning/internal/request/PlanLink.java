package org.allanplanner.engine.planning.internal.request;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.units.Quantity;

/**
 * The query string of a link to a plan, such as {@code v=1&allan_time_s=100s&alpha=2.5&dead_time_s=10s}. Names are those
 * of the request, with {@code stability.} left out. A pinned set-up is written as its differences from the current one:
 * {@code pins=1&pin1.dead_time_s=5s}, where an empty value withdraws a field.
 *
 * @param current the set-up on screen, as texts by JSON path
 * @param pinned the set-ups to compare it with, each in full
 */
public record PlanLink(Map<String, String> current, List<Map<String, String>> pinned) {
    /** How many set-ups a link can pin. */
    public static final int MOST_PINS = 20;

    private static final String VERSION = "1";
    private static final String STABILITY = "stability.";
    private static final Pattern PIN = Pattern.compile("pin([1-9]\\d{0,5})\\.(.+)");
    /** Parameters of the page, and those that mail and social sites append. */
    private static final Pattern FOREIGN = Pattern.compile("embed|continue|utm_.*|fbclid|gclid|");

    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("([-+.\\deE]*\\d) ([a-zA-Zµ/]+)");

    /** With the server's address, a link then stays under the 4000 characters that proxies and mail programs pass on. */
    private static final int LONGEST_QUERY = 3850;

    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");
    private static final MathContext SIX_DIGITS = new MathContext(6);

    public PlanLink {
        current = filled(current);
        pinned = pinned.stream().map(PlanLink::filled).toList();
    }

    /**
     * The link that restores this request. It is exact unless three rich curves make it too long. Then the fitted values
     * are rounded to six digits, and if need be the stability for the other kind of work is left out.
     */
    public static PlanLink of(PlanRequest request) {
        Map<String, String> texts = RequestDocuments.texts(request.toJson());
        texts.replaceAll((path, text) -> PlanFieldIndex.kindOf(path) == Quantity.NUMBER
                ? text
                : NUMBER_AND_UNIT.matcher(text).replaceAll("$1$2").replace('µ', 'u'));
        if (request.instrument().isEmpty()) {
            texts.entrySet()
                    .removeIf(field ->
                            field.getKey().endsWith("_is") && field.getValue().equals("measured"));
        }
        if (isTooLong(texts)) {
            texts.replaceAll((path, text) -> path.contains(STABILITY) && !path.matches(".*\\.(terms|caveats)")
                    ? DECIMAL.matcher(text)
                            .replaceAll(number -> new BigDecimal(number.group())
                                    .round(SIX_DIGITS)
                                    .toPlainString())
                    : text);
        }
        if (isTooLong(texts)) {
            texts.keySet().removeIf(path -> path.matches("(total_power|spectroscopic)_stability\\..*"));
        }
        return new PlanLink(texts, List.of());
    }

    private static boolean isTooLong(Map<String, String> texts) {
        return new PlanLink(texts, List.of()).query().length() > LONGEST_QUERY;
    }

    /** Reads a query string, with or without its question mark. The values are not checked yet. */
    public static PlanLink parse(String query) {
        Map<String, String> current = new LinkedHashMap<>();
        Map<Integer, Map<String, String>> differences = new TreeMap<>();
        int pins = 0;
        for (String parameter : query.replaceFirst("^\\?", "").split("&", -1)) {
            String[] halves = parameter.split("=", 2);
            String name = decode(halves[0]);
            String value = halves.length == 2 ? decode(halves[1]) : "";
            Matcher pin = PIN.matcher(name);
            if (name.equals("v")) {
                checkVersion(value);
            } else if (name.equals("pins")) {
                pins = Math.max(pins, pinCount(value));
            } else if (pin.matches()) {
                int number = pinCount(pin.group(1));
                pins = Math.max(pins, number);
                differences
                        .computeIfAbsent(number, key -> new LinkedHashMap<>())
                        .put(path(pin.group(2)), value);
            } else if (!FOREIGN.matcher(name).matches()) {
                current.put(path(name), value);
            }
        }
        List<Map<String, String>> pinned = new ArrayList<>();
        for (int number = 1; number <= pins; number++) {
            Map<String, String> setUp = new LinkedHashMap<>(current);
            setUp.putAll(differences.getOrDefault(number, Map.of()));
            pinned.add(setUp);
        }
        return new PlanLink(current, pinned);
    }

    /** The query string, without a question mark. */
    public String query() {
        StringJoiner query = new StringJoiner("&").add("v=" + VERSION);
        current.forEach((path, text) -> query.add(parameter("", path, text)));
        if (!pinned.isEmpty()) {
            query.add("pins=" + pinned.size());
        }
        for (int index = 0; index < pinned.size(); index++) {
            Map<String, String> setUp = pinned.get(index);
            Set<String> paths = new LinkedHashSet<>(setUp.keySet());
            paths.addAll(current.keySet());
            for (String path : paths) {
                if (!Objects.equals(setUp.get(path), current.get(path))) {
                    query.add(parameter("pin" + (index + 1) + ".", path, setUp.getOrDefault(path, "")));
                }
            }
        }
        return query.toString();
    }

    private static Map<String, String> filled(Map<String, String> texts) {
        Map<String, String> copy = new LinkedHashMap<>(texts);
        copy.values().removeIf(String::isBlank);
        return Collections.unmodifiableMap(copy);
    }

    private static String path(String name) {
        return PlanFieldIndex.at(STABILITY + name).isPresent() ? STABILITY + name : name;
    }

    private static String parameter(String prefix, String path, String text) {
        String name = path.substring(path.indexOf('.') + 1);
        return prefix + encode(path(name).equals(path) ? name : path) + "=" + encode(text);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8)
                .replace("%40", "@")
                .replace("%2C", ",")
                .replace("%2F", "/");
    }

    private static String decode(String text) {
        try {
            // A program that writes 2.1e+06 without escaping it means a sign, not a space.
            String signed = text.matches("[\\d.]+[eE]\\+\\d+[a-zA-Z]*") ? text.replace("+", "%2B") : text;
            return URLDecoder.decode(signed, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "link", "The link has a % that two hexadecimal digits do not follow. Copy the whole link again.");
        }
    }

    private static void checkVersion(String version) {
        if (!version.equals(VERSION)) {
            throw new InvalidInputException(
                    "v",
                    "The link's version v is not " + VERSION + ", the only one that this release reads. Open it with a"
                            + " newer Allan Planner.");
        }
    }

    private static int pinCount(String text) {
        if (!text.matches("\\d{1,6}") || Integer.parseInt(text) > MOST_PINS) {
            throw new InvalidInputException(
                    "pins", "A link can pin from 0 to " + MOST_PINS + " set-ups. Correct its pins parameters.");
        }
        return Integer.parseInt(text);
    }
}
