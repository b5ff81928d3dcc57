package org.allanplanner.engine.format.internal.binary;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.Recording;

/** What the names and units of arrays, columns and axes usually mean. */
final class Names {
    private static final Pattern TIME = word("t|ts|times?|timestamps?|stamps?|datetimes?|date|jds?|mjds?|julian|unix|"
            + "unixtime|utc?|epoch|elapsed|secs?|seconds|obstime|timeaxis");
    private static final Pattern DURATION =
            word("int|integration|integ|exposure|exp|dump|sample|step|dead|res|resolution");
    private static final Pattern FREQUENCY = word("f|nu|freqs?|frequency|frequencies|channels?|chans?|velocity|velo?");
    private static final Pattern HOUSEKEEPING = word("lsts?|ra|dec|ha|az|el|alt|azimuth|elevation|elevatio|lon|lat|"
            + "flags?|masks?|weights?|index|counter|scan|state|temp|humidity|pressure|tambient|nsamples?|errors?");
    private static final Pattern POWER = word("data|powers?|pwr|spectra|spectrum|spec|psd|waterfall|spectrogram|tp|"
            + "counts|signal|tod|flux|intensity|auto|volts|voltage");
    private static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);

    private Names() {}

    static boolean time(String name) {
        return has(TIME, name)
                && !has(DURATION, name)
                && !name.toLowerCase(Locale.ROOT).matches("t_(?![mun]?s$).*");
    }

    static boolean frequency(String name) {
        return has(FREQUENCY, name) && !power(name);
    }

    static boolean housekeeping(String name) {
        return has(HOUSEKEEPING, name) || has(DURATION, name);
    }

    static boolean power(String name) {
        return has(POWER, name);
    }

    /** The hertz in the unit that a text names, such as {@code Frequency [MHz]}, or NaN. */
    static double hertz(String text) {
        for (String word : words(text)) {
            Double factor = HERTZ.get(word);
            if (factor != null) {
                return factor;
            }
        }
        return Double.NaN;
    }

    /** Marks a recording as in dB if its unit or its name says so. */
    static Recording withUnit(Recording recording, String unit, String name) {
        for (String word : words(unit.isBlank() ? name : unit)) {
            if (word.matches("db(m|w|fs|uv|v|k|hz)?|decibels?")) {
                return recording.decibels(1, "The values are labelled as decibels.");
            }
        }
        return recording;
    }

    /** The words of a name, in lower case. */
    static String[] words(String name) {
        return name.toLowerCase(Locale.ROOT).split("[^a-zµ]+", -1);
    }

    private static boolean has(Pattern words, String name) {
        return words.matcher(name).find();
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?i)(?<![a-z])(" + alternatives + ")(?![a-z])");
    }
}
