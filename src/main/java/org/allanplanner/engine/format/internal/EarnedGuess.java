package org.allanplanner.engine.format.internal;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.ReadOption;
import org.jspecify.annotations.Nullable;

/**
 * The rule, for every format, that a guess must be earned: values are taken as the run only if they look like power,
 * or the format holds nothing else. Otherwise the user is asked, and whatever the user then names is taken.
 */
final class EarnedGuess {
    private static final Pattern PLACES = Pattern.compile("(\\d{1,9})(?:\\.\\.(\\d{1,9}))?");

    private static final Pattern POWER = Pattern.compile("(?i)(?<![a-z])(total)?(power|pwr)(?![a-z])");

    /** Whole names that no power has. A temperature alone may be that of an antenna. */
    private static final Pattern SENSOR = Pattern.compile(
            "(?i)(?:.*/)?((?:(?:rel|relative|air|surface)[ _]?)?(?:humidity|pressure)|wind(?:[ _]?(?:speed|dir\\w*))?"
                    + "|(?:air|ambient|room|outside)[ _]?temp(?:erature)?|t_?amb(?:ient)?|weather|meteo|env|environment"
                    + "|az|el|azimuth|elevation|pointing|hk|housekeeping)\\s*(?:[\\[(].*)?");

    private EarnedGuess() {}

    /** The values to analyse. A doubt about them is noted as a question, or as a warning if they are no guess. */
    static DumpMatrix values(Recording recording, Reading reading) {
        ReaderNote column = reading.noteOf(ReadOption.COLUMN);
        if (column != null) {
            NoiseCheck.Doubt doubt = column.origin() == Finding.Origin.GIVEN ? null : doubt(recording, column, 1);
            if (doubt != null
                    && (recording.declaredPower
                            || isOutweighed(doubt, column)
                            || column.origin() == Finding.Origin.FILE)) {
                warn(doubt, reading);
            } else if (doubt != null && column.origin() == Finding.Origin.GUESSED) {
                ask(ReadOption.COLUMN, column.value(), doubt, column.choices(), reading);
            }
            return recording.values;
        }
        ReaderNote time = reading.noteOf(ReadOption.TIME_COLUMN);
        int first = time != null && time.value().equals("1") ? 2 : 1;
        List<String> given = reading.options().columns();
        if (!given.isEmpty() && given.stream().allMatch(PLACES.asMatchPredicate())) {
            return picked(recording.values, first, reading);
        }
        judgeArray(recording, first, reading);
        return recording.values;
    }

    /** @param first the place by which the user knows the first channel */
    private static void judgeArray(Recording recording, int first, Reading reading) {
        ReaderNote dataset = reading.noteOf(ReadOption.DATASET);
        NoiseCheck.Doubt doubt = doubt(recording, dataset, first);
        boolean named = dataset != null && dataset.origin() == Finding.Origin.GIVEN;
        if (doubt == null || (named && !doubt.mixed())) {
            return;
        }
        if (named || recording.declaredPower || isOutweighed(doubt, dataset)) {
            warn(doubt, reading);
        } else if (dataset != null && !doubt.mixed()) {
            ask(ReadOption.DATASET, dataset.value(), doubt, dataset.choices(), reading);
        } else {
            String all = first + ".." + (first + recording.values.channels() - 1);
            ask(ReadOption.COLUMN, all, doubt, List.of(all), reading);
        }
    }

    private static NoiseCheck.@Nullable Doubt doubt(Recording recording, @Nullable ReaderNote name, int first) {
        for (String called : List.of(name == null ? "" : name.value(), recording.quantity)) {
            Matcher sensor = SENSOR.matcher(called);
            if (sensor.matches()) {
                return new NoiseCheck.Doubt(
                        "The values are called " + ReaderMessages.quote(sensor.group(1)) + ".",
                        false,
                        NoiseCheck.Weight.GRAVE);
            }
        }
        // Power may be given as a percentage of its mean.
        return recording.unit.isHousekeeping() && !recording.unit.text().equals("%")
                ? new NoiseCheck.Doubt(
                        "The values are in " + ReaderMessages.quote(recording.unit.text())
                                + ", which is no unit of power.",
                        false,
                        NoiseCheck.Weight.GRAVE)
                : NoiseCheck.doubt(recording.values, first);
    }

    private static boolean isOutweighed(NoiseCheck.Doubt doubt, @Nullable ReaderNote name) {
        return doubt.weight() == NoiseCheck.Weight.SLIGHT
                || (doubt.weight() == NoiseCheck.Weight.FAIR
                        && name != null
                        && POWER.matcher(name.value()).find());
    }

    private static void warn(NoiseCheck.Doubt doubt, Reading reading) {
        reading.warn(
                "not_noise",
                doubt.reason() + " Check that they are the power, or choose others with "
                        + ReaderMessages.name(ReadOption.COLUMN) + ".");
    }

    private static void ask(
            ReadOption option, String guess, NoiseCheck.Doubt doubt, List<String> choices, Reading reading) {
        reading.ask(
                option,
                "The likeliest data (" + ReaderMessages.plain(guess) + ") do not look like a receiver's power. "
                        + doubt.reason() + " Name the power, or name the same data to insist.",
                choices);
    }

    /** The columns of a bare array have no names, so they are chosen by their places. */
    private static DumpMatrix picked(DumpMatrix values, int first, Reading reading) {
        int last = first + values.channels() - 1;
        BitSet picked = new BitSet();
        for (String typed : reading.options().columns()) {
            String[] ends = typed.split("\\.\\.", 2);
            int from = Integer.parseInt(ends[0]);
            int to = Integer.parseInt(ends[ends.length - 1]);
            if (from < first || to < from || to > last) {
                throw reading.ask(
                        ReadOption.COLUMN,
                        "The data have the places " + first + ".." + last + ", and not " + typed + ".",
                        List.of());
            }
            picked.set(from - first, to - first + 1);
        }
        reading.firstRows().narrowData(picked);
        reading.stated(ReadOption.COLUMN, String.join(",", reading.options().columns()), List.of());
        return values.pickChannels(picked.stream().toArray());
    }
}
