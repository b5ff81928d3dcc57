package org.allanplanner.engine.format.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.ReadOption;
import org.jspecify.annotations.Nullable;

/**
 * A unit as any file writes it: by the rules of FITS, udunits or Astropy, or as people head a column.
 *
 * @param text the unit as it was written
 * @param factor how many of the base it is
 * @param base {@code s}, {@code Hz}, {@code W}, {@code V}, {@code A}, {@code K}, {@code Jy}, or {@code dB} with any
 *     reference, like {@code dBm}; empty if there is no unit, or if it is none of these
 */
public record FileUnit(String text, double factor, String base) {
    /** No unit at all. */
    public static final FileUnit NONE = new FileUnit("", 1, "");

    private static final int LONGEST = 120;
    private static final String DECIBEL = "dB";
    private static final String NUMBER =
            "(?:10\\s*(?:\\*\\*|\\^|(?=[-+]))\\s*[({]?([-+]?\\d{1,2})[)}]?|((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?))";
    private static final Pattern TIMES = Pattern.compile("[x×*]?\\s*" + NUMBER + "\\s*[*.×·]?\\s*(.+)");
    private static final Pattern OVER = Pattern.compile("(.+?)\\s*([/*×])\\s*" + NUMBER);
    private static final Pattern PER_NUMBER = Pattern.compile("/\\s*" + NUMBER + "\\s*(.+)");
    private static final Pattern INVERSE =
            Pattern.compile("(?:/|per )\\s*(\\p{L}+)|(\\p{L}+)\\s*(?:\\*\\*|\\^)?[({]?-1[)}]?");
    private static final Pattern ORIGIN =
            Pattern.compile("(?i)(.+?)(?:\\s+(?:since|after|from|ref|of|past)\\b|\\s*[@,(\\[]"
                    + "|\\s+(?:utc?|ut1|tai|tt|gps|gmt|local|elapsed|unix|posix|epoch)\\b).*");
    private static final Pattern DECIBELS =
            Pattern.compile("(?i)(?:db|decibels?|dezibel)(m[wv]?|w|fs|[uμ]?v|k|hz|c|z|r|i|jy|sfu|adu)?(?![a-z]).*");
    private static final Pattern LOGARITHM =
            Pattern.compile("(?i)(dex|log10|log|lg|ln|mag)\\s*(?:\\(.*\\))?|(?-i:(Np|cB|mB|mdB))|(bel|neper)s?");
    /** The formula of decibels, written in place of their name. */
    private static final Pattern DECIBEL_FORMULA = Pattern.compile("(?i)[12]0\\s*[*.×·]?\\s*log_?(?:10)?\\b.*");

    /** Numbers or a "not" before the unit make it part of some other statement. */
    private static final Pattern IN_REMARK = Pattern.compile(
            "(?i)\\[([^\\]]+)\\].*|(?!.*\\b(?:not|was|than)\\b)\\D*(?:\\bin |[\\[(])([^\\s\\[\\]()]+?)[\\])]?\\.?");

    private static final Pattern NAME_BREAK =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll}{2})(?=dB)|(?<=\\p{Ll}{2})(?!(?<=d)B)(?=\\p{Lu})");
    private static final Pattern OF_HOUSEKEEPING = Pattern.compile(
            "(?i)°\\s*[cf]?|c|celsius|deg(?:rees?)?(?:[ _]?(?:c|f|celsius|north|east))?|rad(?:ians?)?|arc(?:sec|min)|%|[hk]pa|mbar|k?m(?:/s| s-1)");
    private static final Pattern SUPERSCRIPTS = Pattern.compile("[⁻⁺⁰¹²³⁴-⁹]+");
    private static final Pattern ABSENT = Pattern.compile("(?i)|1|-+|none|null|n/?a|unknown|undefined|dimensionless");

    private static final Map<String, Double> DECIBELS_IN = spelled(Map.of(
            "dex log10 log lg bel", 10.0,
            "ln", 10 / Math.log(10),
            "np neper", 20 / Math.log(10),
            "mag", -4.0,
            "cb", 0.1,
            "mb", 0.01,
            "mdb", 0.001));
    private static final Map<String, Double> SECONDS_IN = spelled(Map.of(
            "min mins minute minutes minuten", 60.0,
            "h hr hrs hour hours stunde stunden heures", 3600.0,
            "d day days tage jours mjd mjds jd jds bjd hjd julian", 86_400.0,
            "wk week weeks", 604_800.0,
            "yr year years", 31_557_600.0,
            "millis", 1e-3,
            "micros", 1e-6,
            "nanos", 1e-9));
    private static final Map<String, String> BASES = spelled(Map.of(
            "s sec secs second seconds sek sekunde sekunden seconde secondes", "s",
            "hz hertz", "Hz",
            "w watt watts", "W",
            "v volt volts", "V",
            "a ampere amperes", "A",
            "k kelvin", "K",
            "jy jansky", "Jy"));
    private static final Map<String, Double> PREFIXES = spelled(Map.of(
            "f femto", 1e-15,
            "p pico", 1e-12,
            "n nano", 1e-9,
            "u μ micro mikro", 1e-6,
            "m milli", 1e-3,
            "c centi", 1e-2,
            "d deci", 1e-1,
            "k kilo", 1e3,
            "mega", 1e6,
            "g giga", 1e9));

    /** Reads a unit, such as {@code 10**-2 s}, {@code days since 1970-01-01}, {@code [MHz]} or {@code dB(mW)}. */
    public static FileUnit of(String text) {
        String written = text.strip();
        if (written.length() > LONGEST) {
            written = written.substring(0, LONGEST);
        }
        String plain = Normalizer.normalize(SUPERSCRIPTS.matcher(written).replaceAll("^$0"), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replaceAll("^[\\[('\"](.*)[\\])'\"]$", "$1")
                .strip();
        if (ABSENT.matcher(plain).matches()) {
            return NONE;
        }
        FileUnit unit = product(DECIBEL_FORMULA.matcher(plain).matches() ? DECIBEL : plain);
        return unit == null || !Double.isFinite(unit.factor) || unit.factor == 0
                ? new FileUnit(written, 1, "")
                : new FileUnit(written, unit.factor, unit.base);
    }

    /**
     * The unit of time, frequency or decibels in a name, such as {@code time_ms}, {@code Frequency [10 kHz]} or {@code
     * Seconds elapsed}; or else whatever stands in brackets at its end; or else {@link #NONE}.
     */
    public static FileUnit inName(String name) {
        int open = Math.max(name.lastIndexOf('['), name.contains("[") ? -1 : name.indexOf('('));
        FileUnit bracketed = open >= 0 && name.strip().matches("(?s).*[\\])]") ? of(name.substring(open)) : NONE;
        if (!bracketed.base.isEmpty()) {
            return bracketed;
        }
        if (name.matches("(?is)(?:[12]0\\W?)?log_?10(?!\\d).*")) {
            return of(Character.isDigit(name.charAt(0)) ? DECIBEL : "log10");
        }
        List<String> words = NAME_BREAK
                .splitAsStream(name)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        for (int at = words.size() - 1; at >= 0; at--) {
            String word = words.get(at);
            FileUnit unit = of(word);
            // In a name, ts is a time stamp, ds a data set, ps a power spectrum and log a log book.
            if (unit.isFrequency()
                    || (unit.isTime() && !word.matches("[fpcdkg]s|years?|yr|weeks?|wk"))
                    || DECIBELS.matcher(word).matches()
                    || (at > 0 && word.matches("ticks|jiffies"))) {
                return unit;
            }
        }
        return bracketed;
    }

    /**
     * The unit in a remark: {@code [ms] step}, as the FITS standard recommends, {@code step (ms)} or {@code step in ms}.
     * Since a remark may say anything, a unit that is not understood gives {@link #NONE}.
     */
    public static FileUnit inRemark(String remark) {
        Matcher match = IN_REMARK.matcher(remark.length() > LONGEST ? "" : remark.strip());
        FileUnit unit = match.matches() ? of(Objects.requireNonNullElse(match.group(1), match.group(2))) : NONE;
        return unit.base.isEmpty() ? NONE : unit;
    }

    /** This unit, or another if the file gives none. */
    public FileUnit or(FileUnit other) {
        return isAbsent() ? other : this;
    }

    public boolean isAbsent() {
        return text.isEmpty();
    }

    public boolean isTime() {
        return base.equals("s");
    }

    public boolean isFrequency() {
        return base.equals("Hz");
    }

    /** Whether this is a unit of pointing or weather, in which no power is measured. */
    public boolean isHousekeeping() {
        return OF_HOUSEKEEPING.matcher(text).matches();
    }

    /** The seconds in this unit, or NaN if it is no time. */
    public double seconds() {
        return isTime() ? factor : Double.NaN;
    }

    /** The hertz in this unit, or NaN if it is no frequency. */
    public double hertz() {
        return isFrequency() ? factor : Double.NaN;
    }

    /** The decibels in one count of this unit, or 0 if it is linear. */
    public double decibels() {
        return base.startsWith(DECIBEL) ? factor : 0;
    }

    /**
     * The seconds in the unit of something that must be a time; 1 if there is no unit. Any other unit is a question.
     *
     * @param owner the keyword, column or array that has this unit
     * @param remedy the option that settles the matter; if the user gave it, such a unit gives NaN
     */
    public double secondsOrAsk(String owner, ReadOption remedy, Reading reading) {
        return orAsk(seconds(), "time", owner, remedy, reading);
    }

    /** As {@link #secondsOrAsk}, for the frequencies of the channels or their spacing. */
    public double hertzOrAsk(String owner, Reading reading) {
        // An axis that counts channels says plainly that it gives no frequencies.
        return text.matches("(?i)(chan(nel)?|pix(el)?|bin|index)s?")
                ? Double.NaN
                : orAsk(hertz(), "frequency", owner, ReadOption.CHANNEL_SPACING, reading);
    }

    private double orAsk(double size, String kind, String owner, ReadOption remedy, Reading reading) {
        if (Double.isNaN(size) && !isAbsent() && !reading.options().has(remedy)) {
            throw reading.ask(
                    remedy,
                    "The unit of " + ReaderMessages.quote(owner) + " is " + ReaderMessages.quote(text)
                            + ", which is not understood as a unit of " + kind + ".",
                    List.of());
        }
        return isAbsent() ? 1 : size;
    }

    private static @Nullable FileUnit product(String text) {
        Matcher match = TIMES.matcher(text);
        if (match.matches()) {
            Matcher fraction = PER_NUMBER.matcher(match.group(3));
            return fraction.matches()
                    ? times(simple(fraction.group(3)), number(match, 1) / number(fraction, 1))
                    : times(simple(match.group(3)), number(match, 1));
        }
        FileUnit whole = simple(text);
        match = OVER.matcher(text);
        if (match.matches()
                && (whole == null || DECIBELS.matcher(match.group(1)).matches())) {
            return times(
                    simple(match.group(1)),
                    Math.pow(number(match, 3), match.group(2).equals("/") ? -1 : 1));
        }
        return whole;
    }

    private static @Nullable FileUnit simple(String text) {
        Matcher match = DECIBELS.matcher(text);
        if (match.matches()) {
            return new FileUnit(text, 1, DECIBEL + (match.group(1) == null ? "" : match.group(1)));
        }
        if (LOGARITHM.matcher(text).matches()) {
            String name = text.toLowerCase(Locale.ROOT).replaceAll("s$|\\s*\\(.*", "");
            return new FileUnit(text, DECIBELS_IN.getOrDefault(name, Double.NaN), DECIBEL);
        }
        match = INVERSE.matcher(text);
        if (match.matches()) {
            FileUnit time = word(match.group(match.group(1) == null ? 2 : 1));
            return time != null && time.isTime() ? new FileUnit(text, 1 / time.factor, "Hz") : null;
        }
        match = ORIGIN.matcher(text);
        String name = (match.matches() ? match.group(1) : text).strip();
        if (name.matches("(?i)(modified )?julian (day|date)s?( number)?|(decimal|fractional) days?")) {
            return word("d");
        }
        return word(name.replaceAll("(?i)^(unix|posix|epoch|utc|gps|decimal|elapsed)[ _](?=[smnhμ])|\\.$", ""));
    }

    private static @Nullable FileUnit word(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        Double seconds = SECONDS_IN.get(lower);
        if (seconds != null) {
            return new FileUnit(text, seconds, "s");
        }
        for (int split = 0; split < Math.min(lower.length(), 6); split++) {
            String base = BASES.get(lower.substring(split));
            Double prefix = base == null ? null : prefix(lower.substring(0, split), text, base);
            if (base != null && prefix != null) {
                return new FileUnit(text, prefix, base);
            }
        }
        return null;
    }

    /** Letter case is often lost. So only mHz is millihertz, and no time is in megaseconds. */
    private static @Nullable Double prefix(String prefix, String unit, String base) {
        boolean hertz = base.equals("Hz");
        return switch (prefix) {
            case "" -> Double.valueOf(1);
            case "m" ->
                Double.valueOf((hertz ? !unit.equals("mHz") : !base.equals("s") && unit.startsWith("M")) ? 1e6 : 1e-3);
            case "t", "tera" -> hertz ? Double.valueOf(1e12) : null;
            default -> PREFIXES.get(prefix);
        };
    }

    private static @Nullable FileUnit times(@Nullable FileUnit unit, double factor) {
        // Nothing is counted in steps of 100 dB, so dBm*100 says what was done to the values.
        boolean applied = unit != null && unit.base.startsWith(DECIBEL) && factor >= 10;
        return unit == null ? null : new FileUnit(unit.text, unit.factor * (applied ? 1 / factor : factor), unit.base);
    }

    /** The number in two groups, of which the first is a power of ten and the second a decimal. */
    private static double number(Matcher match, int group) {
        return Double.parseDouble(match.group(group) == null ? match.group(group + 1) : "1e" + match.group(group));
    }

    private static <T> Map<String, T> spelled(Map<String, T> bySpellings) {
        Map<String, T> values = new HashMap<>();
        bySpellings.forEach(
                (spellings, value) -> List.of(spellings.split(" ")).forEach(name -> values.put(name, value)));
        return Map.copyOf(values);
    }
}
