package org.allanplanner.engine.format.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** What must be the same in all parts of one run. A number that a part does not tell is NaN, and matches any. */
record PartSettings(
        int channels,
        String data,
        double stepS,
        double exposureS,
        double spacingHz,
        double firstHz,
        double dbPerCount,
        FileUnit unit) {
    private static final int FEWEST_STAMPS = 8;
    private static final double STEP_TOLERANCE = 0.05;
    /** Exposures vary with the time lost to blanking. */
    private static final double EXPOSURE_TOLERANCE = 0.25;
    /** Doppler tracking shifts the frequencies by up to 30 km/s either way. */
    private static final double TUNING_TOLERANCE = 2e-4;

    static PartSettings of(Recording part, Reading reading) {
        ReaderNote column = reading.noteOf(ReadOption.COLUMN);
        ReaderNote dataset = reading.noteOf(ReadOption.DATASET);
        // Tables and arrays may be numbered by their part, and columns that are dumps differ in number.
        String data = column != null && !column.value().startsWith("column ") && part.values.dumps() > 1
                ? column.value()
                : dataset == null ? "" : dataset.value().replaceAll("[\\d\\W_]+", "");
        return new PartSettings(
                part.values.channels(),
                data,
                step(part),
                orNaN(part.exposureS),
                orNaN(part.channelSpacingHz),
                part.firstHz,
                reading.options().has(ReadOption.DB_PER_COUNT) ? 0 : part.dbPerCount,
                part.unit);
    }

    /** How another part differs, such as "16 channels, not 8"; or null if it matches. */
    @Nullable
    String difference(PartSettings other) {
        if (channels != other.channels) {
            return Words.count(other.channels, "channel") + ", not " + channels;
        }
        if (!data.isEmpty() && !other.data.isEmpty() && !data.equalsIgnoreCase(other.data)) {
            return "its data in " + ReaderMessages.quote(other.data) + ", not in " + ReaderMessages.quote(data);
        }
        if (dbPerCount != other.dbPerCount) {
            return "its values in " + other.scale() + ", not in " + scale();
        }
        if (!unit.base().isEmpty()
                && !other.unit.base().isEmpty()
                && !(unit.base().equalsIgnoreCase(other.unit.base()) && unit.factor() == other.unit.factor())) {
            return "its values in " + ReaderMessages.quote(other.unit.text()) + ", not in "
                    + ReaderMessages.quote(unit.text());
        }
        return Stream.of(
                        differs("a dump time", stepS, other.stepS, STEP_TOLERANCE, Quantity.TIME),
                        differs("an exposure", exposureS, other.exposureS, EXPOSURE_TOLERANCE, Quantity.TIME),
                        differs(
                                "a channel spacing",
                                spacingHz,
                                other.spacingHz,
                                STEP_TOLERANCE / 5,
                                Quantity.FREQUENCY),
                        differs("a first frequency", firstHz, other.firstHz, TUNING_TOLERANCE, Quantity.FREQUENCY))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(null);
    }

    /** These settings, with what only another part tells. */
    PartSettings completedBy(PartSettings other) {
        return new PartSettings(
                channels,
                data.isEmpty() ? other.data : data,
                known(stepS, other.stepS),
                known(exposureS, other.exposureS),
                known(spacingHz, other.spacingHz),
                known(firstHz, other.firstHz),
                dbPerCount,
                unit.base().isEmpty() ? other.unit : unit);
    }

    private String scale() {
        return dbPerCount == 0 ? "linear units" : "steps of " + ReaderMessages.number(dbPerCount) + " dB";
    }

    private static Optional<String> differs(String what, double usual, double value, double tolerance, Quantity kind) {
        return Math.abs(value - usual) > tolerance * Math.abs(usual)
                ? Optional.of(what + " of " + kind.formatExactly(ReaderMessages.rounded(value, 6)) + ", not "
                        + kind.formatExactly(ReaderMessages.rounded(usual, 6)))
                : Optional.empty();
    }

    /** The step that the header states, or that of stamps which are enough to tell it within the tolerance. */
    private static double step(Recording part) {
        double[] stamps = part.stamps;
        if (part.dumpTimeS != null || stamps == null || !part.stampsInSeconds || stamps.length < FEWEST_STAMPS) {
            return orNaN(part.dumpTimeS);
        }
        StampAnalysis timeline = StampAnalysis.of(stamps.clone(), true, Double.NaN, Double.NaN);
        return timeline == null || timeline.stepError() > STEP_TOLERANCE / 2 ? Double.NaN : timeline.step();
    }

    private static double known(double one, double other) {
        return Double.isNaN(one) ? other : one;
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }
}
