package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Numeric time stamps, whose unit comes from the user, a label or their size, and is otherwise guessed aloud or asked for. */
public final class NumericStamps {
    /** A label that names a clock or a count of dumps, and so leaves the unit open without being a strange one. */
    private static final Pattern NO_UNIT =
            Pattern.compile("(?i)(?:unix|posix|epoch|utc?|gps|tai|time|stamps?|index|samples?|dumps?|number|[\\W_])*+");

    private static final Pattern COUNT = Pattern.compile("(?i)index|sample|dump|number");

    private static final double LONGEST_STEP_S = 3600;

    private NumericStamps() {}

    /**
     * Gives the stamps to a recording.
     *
     * @param stepKnown whether the file states the dump time elsewhere, so that an unknown unit needs no question
     */
    public static void attach(Recording recording, double[] stamps, Label label, boolean stepKnown, Reading reading) {
        // A data set that was made longer than the run ends in stamps of zero.
        if (stamps.length > 2 && stamps[stamps.length - 2] == 0) {
            for (int last = stamps.length - 1; last > 0 && stamps[last] == 0; last--) {
                stamps[last] = Double.NaN;
            }
        }
        FileUnit unit = unit(stamps, label, stepKnown || reading.options().has(ReadOption.DUMP_TIME), reading);
        if (unit.isTime()) {
            Arrays.setAll(stamps, i -> stamps[i] * unit.seconds());
            String[] since = label.unit().split("(?i) since ", 2);
            recording.stamps(stamps).origin(since.length == 2 ? TextArray.seconds(since[1]) : Double.NaN);
        } else {
            recording.stampsWithoutUnit(stamps);
        }
    }

    /** The name and the unit that a file gives its stamps; the unit may be empty. */
    public record Label(String name, String unit) {}

    /** No unit of time if the stamps are to show only the order and the pauses. */
    private static FileUnit unit(double[] stamps, Label label, boolean stepKnown, Reading reading) {
        FileUnit unit =
                FileUnit.of(Objects.requireNonNullElse(reading.options().get(ReadOption.TIME_UNIT), label.unit()));
        if (!unit.isTime()
                && !label.unit().matches("(?s).*\\d.*")
                && FileUnit.inName(label.unit()).isTime()) {
            unit = FileUnit.inName(label.unit());
        } else if (unit.isAbsent() || NO_UNIT.matcher(unit.text()).matches()) {
            unit = FileUnit.inName(label.name());
            if (unit.isAbsent() || NO_UNIT.matcher(unit.text()).matches()) {
                return FileUnit.of(Objects.requireNonNullElse(guess(stamps, label, stepKnown, reading), ""));
            }
        }
        if (!unit.isTime() && reading.options().has(ReadOption.DUMP_TIME)) {
            return unit;
        }
        double seconds = unit.secondsOrAsk(label.name(), ReadOption.TIME_UNIT, reading);
        String written = unit.text();
        ReadOption.TIME_UNIT.choices().stream()
                .filter(choice -> FileUnit.of(choice).seconds() == seconds)
                .findFirst()
                .ifPresentOrElse(
                        choice -> reading.stated(ReadOption.TIME_UNIT, choice, List.of()),
                        () -> reading.found(ReadOption.TIME_UNIT.label(), ReaderMessages.plain(written)));
        return unit;
    }

    /** Null if the stamps are to show only the order and the pauses. */
    private static @Nullable String guess(double[] stamps, Label label, boolean stepKnown, Reading reading) {
        var range = Arrays.stream(stamps).filter(Double::isFinite).summaryStatistics();
        if (stamps.length == 1) {
            return unitOfEpoch(stamps[0], 0);
        }
        double step = (range.getMax() - range.getMin()) / (stamps.length - 1);
        if (!(step > 0 && Double.isFinite(step))) {
            return null;
        }
        String epoch = unitOfEpoch(range.getMin(), step);
        if (epoch != null) {
            String kind = epoch.equals("d") ? "JD, MJD or MATLAB's dates" : "Unix time";
            reading.guessed(ReadOption.TIME_UNIT, epoch, List.of(), "The stamps have the size of " + kind + ".");
            return epoch;
        }
        if (stepKnown) {
            return null;
        }
        String cause = "The time stamps in " + ReaderMessages.quote(label.name()) + " advance by "
                + ReaderMessages.number(ReaderMessages.rounded(step, 4))
                + (COUNT.matcher(label.unit()).find() ? " and have no unit of time." : " and have no unit.");
        // Smaller steps are as likely hours or days, and larger ones milliseconds.
        if (ArrayNames.time(label.name()) && !COUNT.matcher(label.unit()).find() && step >= 0.005 && step < 100) {
            reading.guessed(ReadOption.TIME_UNIT, "s", List.of(), cause);
            reading.warn(
                    "time_unit_guessed",
                    cause + " They are taken as seconds; if that is wrong, give "
                            + ReaderMessages.name(ReadOption.TIME_UNIT) + ".");
        } else {
            reading.ask(ReadOption.TIME_UNIT, cause, List.of());
        }
        return "s";
    }

    /** Day numbers from 1995 to 2050, or Unix time. Seconds of the day can be as large as an MJD, but advance in larger or round steps. */
    private static @Nullable String unitOfEpoch(double first, double step) {
        boolean dayNumber = (first > 2_449_700 && first < 2_469_800)
                || (first > 49_700 && first < 69_800)
                || (first > 728_600 && first < 748_800);
        boolean round = step > 9e-5 && Math.abs(ReaderMessages.rounded(step, 1) / step - 1) < 1e-3;
        if (dayNumber && step < 0.002 && !round) {
            return "d";
        }
        FileUnit unix = Epochs.unixUnit(first);
        return step * unix.seconds() < LONGEST_STEP_S ? unix.text() : null;
    }
}
