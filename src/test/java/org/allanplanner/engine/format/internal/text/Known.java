package org.allanplanner.engine.format.internal.text;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small run of known values, and ways to write it as a table. */
final class Known {
    static final int DUMPS = 40;
    static final int CHANNELS = 4;
    static final double STEP_S = 0.5;

    /** The run crosses midnight, and the end of a month whose number could be a day. */
    static final LocalDateTime START = LocalDateTime.of(2024, 1, 31, 23, 59, 50);

    private static final Pattern FIELD = Pattern.compile("\\{([^}]*)\\}");

    private Known() {}

    static double value(int dump, int channel) {
        return 4000 + 100 * channel + new SplittableRandom(dump * 31L + channel).nextInt(400) / 4.0;
    }

    static List<List<Double>> values(int channels) {
        return IntStream.range(0, DUMPS)
                .mapToObj(dump -> IntStream.range(0, channels)
                        .mapToObj(channel -> value(dump, channel))
                        .toList())
                .toList();
    }

    /** A header, and a row for each dump. */
    static String table(String header, String row) {
        return header
                + IntStream.range(0, DUMPS)
                        .mapToObj(dump -> fill(row, dump, 0) + "\n")
                        .collect(Collectors.joining());
    }

    /**
     * Fills in a row. {a} to {d} are the channels, {v} is channel {n}, and {i} counts the dumps. {t} is the time in
     * seconds, {t*2+5} scales and shifts it, and {@code {@HH:mm}} formats it. {r} is some other measurement.
     */
    static String fill(String row, int dump, int channel) {
        return FIELD.matcher(row).replaceAll(match -> field(match.group(1), dump, channel));
    }

    private static String field(String name, int dump, int channel) {
        return switch (name.charAt(0)) {
            case '@' ->
                DateTimeFormatter.ofPattern(name.substring(1), Locale.US).format(START.plusNanos(dump * 500_000_000L));
            case 't' -> {
                String[] terms = (name.length() == 1 ? "t*1+0" : name).split("[*+]");
                yield BigDecimal.valueOf(dump * STEP_S)
                        .multiply(new BigDecimal(terms[1]))
                        .add(new BigDecimal(terms[2]))
                        .stripTrailingZeros()
                        .toPlainString();
            }
            case 'i' -> Integer.toString(dump + 1);
            case 'n' -> Integer.toString(channel);
            case 'v' -> Double.toString(value(dump, channel));
            case 'r' -> Double.toString(value(dump, 9) / 16);
            default -> Double.toString(value(dump, name.charAt(0) - 'a'));
        };
    }
}
