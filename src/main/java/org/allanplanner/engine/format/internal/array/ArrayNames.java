package org.allanplanner.engine.format.internal.array;

import java.util.Locale;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.FileUnit;

/** What the names and units of arrays, columns and axes usually mean. */
public final class ArrayNames {
    private static final Pattern TIME = word("t|ts|times?|timestamps?|stamps?|datetimes?|date|jds?|mjds?|julian|unix|"
            + "unixtime|utc?|epoch|elapsed|secs?|seconds|obstime|timeaxis");
    private static final Pattern DURATION =
            word("int|integration|integ|exposure|exp|dump|sample|step|dead|res|resolution");
    private static final Pattern FREQUENCY = word("f|nu|freqs?|frequency|frequencies|channels?|chans?|velocity|velo?");
    private static final Pattern HOUSEKEEPING = word("lsts?|ra|dec|ha|az|el|alt|azimuth|elevation|elevatio|lon|lat|"
            + "flags?|masks?|weights?|index|counter|scan|state|temp|humidity|pressure|tambient|nsamples?|err|errors?|"
            + "weather|wind|uncert|uncertainty|settings|config|meta|metadata|header|params|parameters|info|notes?");
    /** These may also stand in the name of the power, as in sensor_power. */
    private static final Pattern SURROUNDINGS =
            word("meteo|met|env|environment|ambient|pointing|encoders?|enc|servo|hk|housekeeping|sensors");

    private static final Pattern ONE_INPUT =
            Pattern.compile("(?i)(ch|chan|pol)[ _]?(\\d|[abhvxy])|[lr]h?cp|xx|yy|rr|ll");
    private static final Pattern POWER = word("data|powers?|pwr|spectra|spectrum|spec|psd|waterfall|spectrogram|tp|"
            + "counts|signal|tod|flux|intensity|auto|volts|voltage");
    private static final Pattern SERIES = word(
            "n(?:pols?|stokes|feeds?|beams?|ants?|ifs?)|pols?|polar|polari[sz]ations?|stokes|feeds?|beams?|antennas?|ants?|ifs?|"
                    + "products?|correlations?|baselines?|receivers?|detectors?|sidebands?");
    private static final Pattern MARKS = Pattern.compile(
            "(?i)(?:(?:quality|qc|rfi|bad|data|chan|channel|time|dump|row|"
                    + "valid|good)[ _]?)?(?:flags?|flagged|masks?|weights?|wts?|wht|dq|qc|quality|nsamples)(?:_?(?:array|row))?"
                    + "|(?:is_?)?(?:bad|invalid|masked|flagged|rfi|overload(?:ed)?|saturated|valid|good)|bpm|bad_?(?:pix(?:els?)?|chan(?:nel)?s?)");

    private ArrayNames() {}

    public static boolean time(String name) {
        return has(TIME, name)
                && !has(DURATION, name)
                && !name.toLowerCase(Locale.ROOT).matches("t_(?![mun]?s$).*");
    }

    public static boolean frequency(String name) {
        return has(FREQUENCY, name) && !power(name);
    }

    /** Whether an axis of this name runs over a spectrum: in frequency, or in another spectral type of FITS. */
    public static boolean spectral(String name) {
        return frequency(name) || name.matches("(?i)(VRAD|VOPT|FELO|ZOPT|WAVE|AWAV|WAVN|ENER|BETA)(-.*)?|wavelengths?");
    }

    public static boolean housekeeping(String name) {
        return has(HOUSEKEEPING, name)
                || has(DURATION, name)
                || marks(name)
                || (has(SURROUNDINGS, name) && !power(name));
    }

    public static boolean power(String name) {
        return has(POWER, name);
    }

    /** Whether this is the name of power, or of a polarisation or an input, which hold nothing else. */
    public static boolean powerOrInput(String name) {
        return power(name) || ONE_INPUT.matcher(name).matches();
    }

    /** Whether an axis of this name counts separate series. */
    public static boolean series(String name) {
        return has(SERIES, name) && !frequency(name) && !time(name);
    }

    /** Whether this is the whole name of flags, a mask or weights. Others, such as flag_cal, say something else. */
    public static boolean marks(String name) {
        return MARKS.matcher(name).matches();
    }

    /** The unit of values: the stated one, unless only a word in it or, failing it, in their name tells of dB. */
    public static FileUnit unit(String stated, String name) {
        FileUnit unit = FileUnit.of(stated);
        FileUnit named = FileUnit.inName(stated.isBlank() ? name : stated);
        return unit.decibels() == 0 && named.decibels() != 0 ? named : unit;
    }

    private static boolean has(Pattern words, String name) {
        return words.matcher(name).find();
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?i)(?<![a-z])(" + alternatives + ")(?![a-z])");
    }
}
