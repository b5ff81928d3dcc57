package org.allanplanner.engine.format.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column says about it.
 *
 * @param words the name's words in lower case, without digits or the unit in brackets
 * @param unit the unit in brackets or after a slash, or empty
 */
public record ColumnLabel(List<String> words, String unit) {
    private static final Pattern UNIT = Pattern.compile(
            "(.*?)\\s*(?:[\\[(]((?:[^\\[\\]()]|\\([^()]*\\)){0,120})[\\])]|/\\s*(\\S+)|\\sin\\s(\\S+))");
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern JOINED_DECIBELS = Pattern.compile(".*(dbm|dbfs|(power|pwr|level|signal)db)");

    private static final Set<String> TIME = set("time times timestamp timestamps stamp datetime date elapsed epoch unix"
            + " unixtime posix utc ut gmt mjd jd bjd hjd julian ts zeit uhrzeit datum zeitstempel temps heure tiempo"
            + " hora fecha tempo tijd tid czas время 时间 時間 時刻 시간 uptime runtime reltime abstime tstamp tsec");
    private static final Set<String> EXPOSURE =
            set("exposure exptime exp integration inttime tint integ int texp dwell belichtung integrationszeit");
    private static final Set<String> HOUSEKEEPING = set("temp temps temperature temperatur tempsensor sensor thermistor"
            + " amb cab phys tamb tcab tload thot tcold tphys ambient humidity hum rh pressure wind pwv tau opacity airmass tilt az el"
            + " alt azimuth elevation altitude ra dec glon glat lon lat longitude latitude ha lst lmst sidereal pointing"
            + " flag flags flagged alarm status lock locked pll valid ok quality qc dq rfi mask error err sigma std stddev weight"
            + " index idx id no nr num number counter seq sequence row record dump frame scan subscan sample samples"
            + " spectra unnamed lo bias supply battery batt vcc gain att atten attenuation attenuator heater"
            + " freq frequency frequenz duration dt interval dead bandwidth width resolution note notes comment comments"
            + " remark remarks year month day hour minute second doy");
    private static final Set<String> HOUSEKEEPING_ALONE = set("i n count step point");

    private static final Set<String> DATA = set("power pwr p tp totalpower counts amplitude amp ampl signal intensity"
            + " flux level value val data reading detector det adc adu psd spectrum sys tsys tant ta tb antenna brightness"
            + " leistung puissance potencia wert messwert dbm db dbfs output");
    private static final Set<String> CHANNEL = set("ch chan channel channels chn kanal canal bin");
    private static final Set<String> FREQUENCY = set("f nu freq frequency frequenz frequence velocity vel vlsr");
    private static final Set<String> QUALIFIERS =
            set("index idx id no nr num number name center centre sky rf if time t");
    private static final Set<String> SERIES =
            set("pol polarisation polarization plnum stokes feed fdnum beam pixel horn"
                    + " if ifnum spw sideband sb cal diode sig state phase receiver rx type rectype recordtype");
    private static final Set<String> SERIES_IF_TEXT = set(
            "variable name sensor detector field id measurement parameter quantity series key tag device input port load target source object position mode");
    private static final Set<String> POLARISATIONS =
            set("xx yy xy yx rr ll rl lr hh vv lcp rcp lhcp rhcp hpol vpol xpol ypol usb lsb on off hot cold ref");

    static ColumnLabel of(String name) {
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
        return new ColumnLabel(words, unit.strip());
    }

    /** The column's unit, whether that stands in brackets or as a word: time_ms, Seconds elapsed. */
    FileUnit measure() {
        FileUnit bracketed = FileUnit.of(unit);
        return bracketed.base().isEmpty()
                ? FileUnit.inName(String.join(" ", words)).or(bracketed)
                : bracketed;
    }

    @Nullable
    Double seconds() {
        return measure().isTime() ? measure().seconds() : null;
    }

    @Nullable
    Double hertz() {
        return measure().isFrequency() ? measure().hertz() : null;
    }

    /** The hertz in the unit of a column of channels, or NaN. A frequency in a unit that is not understood is a question. */
    double hertzOrAsk(String name, Reading reading) {
        boolean frequency = has(Set.of("freq", "frequency", "frequenz", "frequence"))
                && !measure().isAbsent();
        return frequency ? measure().hertzOrAsk(name, reading) : measure().hertz();
    }

    boolean isTime() {
        if (isExposure() || has(Set.of("dead", "lst", "sidereal", "delta", "step", "dump", "interval", "constant"))) {
            return false;
        }
        boolean unitAlone = words.size() == 1
                && words.get(0).length() > 1
                && FileUnit.inName(words.get(0)).isTime();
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
        return (has(DATA) && !words.equals(List.of("x", "value"))) || decibels() != 0;
    }

    /** The decibels in one count, or 0 for linear values. In a name, a bare "mag" or "log" may mean something else. */
    double decibels() {
        double decibels = unit.matches("(?i)mag|log|lg|ln") ? 0 : measure().decibels();
        return decibels == 0 && JOINED_DECIBELS.matcher(String.join("", words)).matches() ? 1 : decibels;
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
                                || FileUnit.of(word).isFrequency()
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
                || (words.size() <= 2 && has(Set.of("h", "v", "x", "y", "l", "r")) && !has(CHANNEL));
    }

    boolean is(String word) {
        return words.equals(List.of(word));
    }

    boolean has(Set<String> some) {
        return words.stream().anyMatch(some::contains);
    }

    boolean isHousekeepingUnit() {
        return FileUnit.of(unit).isHousekeeping();
    }

    private static Set<String> set(String words) {
        return Set.copyOf(Arrays.asList(words.split(" ")));
    }
}
