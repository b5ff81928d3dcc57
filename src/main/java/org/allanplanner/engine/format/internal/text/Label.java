package org.allanplanner.engine.format.internal.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column says about it.
 *
 * @param words the name's words in lower case, without digits or the unit in brackets
 * @param unit the unit in brackets or after a slash, in lower case, or empty
 */
record Label(List<String> words, String unit) {
    private static final Pattern UNIT =
            Pattern.compile("(.*?)\\s*(?:[\\[(]([^\\[\\]()]*)[\\])]|/\\s*(\\S+)|\\sin\\s(\\S+))");
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern JOINED_DECIBELS = Pattern.compile(".*(dbm|dbfs|(power|pwr|level|signal)db)");

    private static final Map<String, Double> SECONDS = factors(Map.of(
            "ns nsec nanoseconds nanos", 1e-9,
            "us μs usec microseconds micros", 1e-6,
            "ms msec millis millisec millisecond milliseconds", 1e-3,
            "s sec secs second seconds sek sekunden secondes", 1.0,
            "min mins minute minutes minuten", 60.0,
            "h hr hrs hour hours stunden", 3600.0,
            "d day days mjd jd bjd hjd julian", 86_400.0));
    private static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);
    private static final Set<String> TIME = set("time times timestamp timestamps stamp datetime date elapsed epoch unix"
            + " unixtime posix utc ut gmt mjd jd bjd hjd julian ts zeit uhrzeit datum zeitstempel temps heure tiempo"
            + " hora fecha tempo tijd tid czas время 时间 時間 時刻 시간 uptime runtime reltime abstime tstamp tsec");
    private static final Set<String> EXPOSURE =
            set("exposure exptime exp integration inttime tint integ int texp dwell belichtung integrationszeit");
    private static final Set<String> HOUSEKEEPING = set("temp temps temperature temperatur tempsensor sensor thermistor"
            + " amb cab phys tamb tcab tload thot tcold tphys ambient humidity hum rh pressure wind pwv tau opacity airmass tilt az el"
            + " alt azimuth elevation altitude ra dec glon glat lon lat longitude latitude ha lst lmst sidereal pointing"
            + " flag flags flagged alarm status lock locked pll valid ok quality mask error err sigma std stddev weight"
            + " index idx id no nr num number counter seq sequence row record dump frame scan subscan sample samples"
            + " spectra unnamed lo bias supply battery batt vcc gain att atten attenuation attenuator heater"
            + " freq frequency frequenz duration dt interval dead bandwidth width resolution note notes comment comments"
            + " remark remarks year month day hour minute second doy");
    private static final Set<String> HOUSEKEEPING_ALONE = set("i n count step point");
    private static final Set<String> HOUSEKEEPING_UNITS = set("°c degc c celsius °f degf deg ° rad arcsec % hpa mbar");
    private static final Set<String> DATA = set("power pwr p tp totalpower counts amplitude amp ampl signal intensity"
            + " flux level value val data reading detector det adc adu psd spectrum sys tsys tant ta tb antenna brightness"
            + " leistung puissance potencia wert messwert dbm db dbfs output");
    private static final Set<String> CHANNEL = set("ch chan channel channels chn kanal canal bin");
    private static final Set<String> FREQUENCY = set("f nu freq frequency frequenz frequence velocity vel vlsr");
    private static final Set<String> QUALIFIERS =
            set("index idx id no nr num number name center centre sky rf if time t");
    private static final Set<String> SERIES =
            set("pol polarisation polarization plnum stokes feed fdnum beam pixel horn"
                    + " if ifnum spw sideband sb cal diode sig state phase receiver rx");
    private static final Set<String> SERIES_IF_TEXT = set(
            "variable name sensor detector field id measurement parameter quantity series key tag device input port load target source object position mode");
    private static final Set<String> POLARISATIONS =
            set("xx yy xy yx rr ll rl lr hh vv lcp rcp lhcp rhcp hpol vpol xpol ypol usb lsb on off hot cold ref");

    static Label of(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
        Matcher match = UNIT.matcher(plain);
        String unit = "";
        if (match.matches() && !plain.toLowerCase(Locale.ROOT).endsWith("/time")) {
            plain = match.group(1);
            for (int group = 2; group <= 4; group++) {
                unit = match.group(group) == null ? unit : match.group(group);
            }
        }
        List<String> words = WORD_BREAK
                .splitAsStream(plain)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        return new Label(words, unit.strip().toLowerCase(Locale.ROOT));
    }

    /** The seconds in a unit of time, or null for any other text. */
    static @Nullable Double seconds(String unit) {
        return SECONDS.get(Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    }

    /** The seconds in the column's unit, whether that stands in brackets or as a word: time_ms, Seconds elapsed. */
    @Nullable
    Double seconds() {
        return factor(SECONDS);
    }

    @Nullable
    Double hertz() {
        return factor(HERTZ);
    }

    boolean isTime() {
        if (isExposure() || has(Set.of("dead", "lst", "sidereal", "delta", "step", "dump", "interval", "constant"))) {
            return false;
        }
        boolean unitAlone = words.size() == 1 && words.get(0).length() > 1 && SECONDS.containsKey(words.get(0));
        if (words.isEmpty()) {
            return seconds() != null;
        }
        boolean letter = Set.of("t", "x").contains(words.get(0)) && (seconds() != null || (is("t") && unit.isEmpty()));
        return letter || unitAlone || (has(TIME) && (unit.isEmpty() || !isHousekeepingUnit()));
    }

    boolean isExposure() {
        return has(EXPOSURE)
                && (seconds() != null || has(Set.of("time", "exposure", "exptime", "inttime", "tint", "texp")));
    }

    /** A temperature, pointing, counter or flag. An antenna or system temperature is data. */
    boolean isHousekeeping() {
        if (has(Set.of("antenna", "system", "sys", "brightness", "noise", "tsys"))
                && !has(Set.of("az", "el", "diode"))) {
            return false;
        }
        return has(HOUSEKEEPING)
                || isHousekeepingUnit()
                || isTime()
                || isExposure()
                || (words.size() == 1 && has(HOUSEKEEPING_ALONE));
    }

    boolean isData() {
        // X_Value is the axis in a LabVIEW file.
        return (has(DATA) && !words.equals(List.of("x", "value"))) || isDecibel();
    }

    boolean isDecibel() {
        return unit.startsWith("db")
                || has(Set.of("db", "dbm", "dbfs", "dbw", "dbv"))
                || JOINED_DECIBELS.matcher(String.join("", words)).matches();
    }

    /** A channel, a frequency or a velocity: what tells the channels apart. */
    boolean isChannel() {
        return has(CHANNEL) || isFrequency();
    }

    /** The name of a column that lists channels, rather than of one channel: "Frequency", but not "Channel A". */
    boolean listsChannels() {
        return isChannel()
                && words.stream()
                        .allMatch(word -> CHANNEL.contains(word)
                                || FREQUENCY.contains(word)
                                || HERTZ.containsKey(word)
                                || QUALIFIERS.contains(word));
    }

    boolean isKnown() {
        return isTime() || isData() || isChannel() || isHousekeeping() || isSeriesKey();
    }

    boolean isFrequency() {
        return has(FREQUENCY) || hertz() != null;
    }

    /** A column whose values tell interleaved series apart. */
    boolean isSeriesKey() {
        return has(SERIES) && !isData() && !has(CHANNEL);
    }

    /** A column that tells series apart if it holds words, as the key of a melted table does. */
    boolean namesSeries() {
        return has(SERIES_IF_TEXT);
    }

    /** A column that holds one polarisation, feed or state, and must not be averaged with the others. */
    boolean isOneSeries() {
        return has(SERIES)
                || has(POLARISATIONS)
                || (words.size() <= 2 && has(Set.of("h", "v", "x", "y")) && !has(CHANNEL));
    }

    boolean is(String word) {
        return words.equals(List.of(word));
    }

    boolean has(Set<String> some) {
        return words.stream().anyMatch(some::contains);
    }

    boolean isHousekeepingUnit() {
        return HOUSEKEEPING_UNITS.contains(unit);
    }

    private @Nullable Double factor(Map<String, Double> units) {
        if (!unit.isEmpty() && units.containsKey(unit.split(" ", 2)[0])) {
            return units.get(unit.split(" ", 2)[0]);
        }
        for (int at = words.size() - 1; at >= 0; at--) {
            if (units.containsKey(words.get(at))) {
                return units.get(words.get(at));
            }
        }
        return null;
    }

    private static Set<String> set(String words) {
        return Set.copyOf(Arrays.asList(words.split(" ")));
    }

    private static Map<String, Double> factors(Map<String, Double> bySpellings) {
        Map<String, Double> factors = new HashMap<>();
        bySpellings.forEach((spellings, factor) -> set(spellings).forEach(unit -> factors.put(unit, factor)));
        return Map.copyOf(factors);
    }
}
