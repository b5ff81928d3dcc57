package org.allanplanner.engine.format.internal.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.array.ArrayMetadata;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.jspecify.annotations.Nullable;

/** The axes of an image, by its world coordinates (FITS Standard 4.0, sections 8 and 9). */
final class FitsAxes {
    private static final Pattern TIME_SCALE = Pattern.compile("(?i)(TAI|TT|TDB|TCG|TCB|GPS|UT1|LOCAL)(-.*)?");
    private static final Pattern SKY = Pattern.compile("(RA|DEC|\\wLON|\\wLAT)(-.*)?");
    private static final String TIME = "time";
    private static final String FREQUENCY = "frequency";

    private final FitsHdu image;
    private final boolean callisto;
    private final Reading reading;

    /** @param callisto whether the file is e-CALLISTO's, whose CDELT2 counts channels, whatever its CTYPE2 says */
    FitsAxes(FitsHdu image, boolean callisto, Reading reading) {
        this.image = image;
        this.callisto = callisto;
        this.reading = reading;
    }

    /** The image with the labels of its axes, and with the steps of those that are linear. */
    NamedArray describe(NamedArray pixels) {
        int rank = pixels.shape().size();
        NamedArray described = pixels.with(ArrayMetadata.DUMP_TIME, Double.toString(image.timeStep(reading)));
        double start = image.start();
        List<String> labels = new ArrayList<>();
        for (int axis = rank; axis > 0; axis--) {
            String label = label(axis);
            labels.add(label);
            if (Double.isNaN(step(axis))
                    || tabulated(axis)
                    || image.text("CTYPE" + axis).endsWith("-LOG")
                    || pixels.length(rank - axis) < 2) {
                continue;
            }
            if (label.equals(TIME)) {
                double seconds = image.seconds(unit(axis), "CDELT" + axis, ReadOption.DUMP_TIME, reading);
                described = described.with(ArrayMetadata.DUMP_TIME, Double.toString(step(axis) * seconds));
                double counted = image.origin() + first(axis) * seconds;
                start = Double.isFinite(counted) ? counted : start;
            } else if (label.equals(FREQUENCY) && !callisto) {
                double hertz = unit(axis).hertzOrAsk("CDELT" + axis, reading);
                described = described
                        .with(ArrayMetadata.CHANNEL_SPACING, Double.toString(step(axis) * hertz))
                        .with(ArrayMetadata.FIRST_FREQUENCY, first(axis) * hertz + " Hz");
            }
        }
        askIfSky(pixels, labels);
        return described
                .with(NamedArray.AXIS_LABELS, String.join(",", labels))
                .with(ArrayMetadata.START, Double.toString(Epochs.toMjd(start)));
    }

    private void askIfSky(NamedArray pixels, List<String> labels) {
        List<String> sky = IntStream.range(0, labels.size())
                .filter(axis ->
                        pixels.length(axis) > 1 && SKY.matcher(labels.get(axis)).matches())
                .mapToObj(labels::get)
                .toList();
        if (sky.size() > 1 && !labels.contains(TIME) && !reading.options().has(ReadOption.LAYOUT)) {
            throw reading.ask(
                    ReadOption.LAYOUT,
                    "The image is a map of the sky, with the axes " + ReaderMessages.list(sky)
                            + " and no time. If it is a run all the same, say what one dump is.",
                    List.of("rows", "columns"));
        }
    }

    /** The times and frequencies of axes whose type ends in -TAB, from the tables that the header names. */
    List<NamedArray> lookUps(NamedArray pixels, List<FitsHdu> units) {
        int rank = pixels.shape().size();
        List<NamedArray> vectors = new ArrayList<>();
        for (int axis = 1; axis <= rank; axis++) {
            FitsColumn coordinates = tabulated(axis) ? column(axis, 1, units) : null;
            long length = pixels.length(rank - axis);
            if (coordinates != null && label(axis).matches(TIME + "|" + FREQUENCY)) {
                int number = axis;
                String usual = label(axis).equals(TIME)
                        ? FileUnit.of(image.text("TIMEUNIT"))
                                .or(FileUnit.of("s"))
                                .text()
                        : "Hz";
                String unit = FileUnit.of(coordinates.unit())
                        .or(unit(axis))
                        .or(FileUnit.of(usual))
                        .text();
                vectors.add(new NamedArray(
                        label(axis),
                        List.of(length),
                        Map.of("units", unit),
                        (time, channel, index) -> lookUp(number, length, coordinates, column(number, 2, units))));
            }
        }
        return vectors;
    }

    /** Section 6.1.2 of Greisen et al. 2006: the linear coordinate is an index, between whose entries one interpolates. */
    private DumpMatrix lookUp(int axis, long length, FitsColumn coordinates, @Nullable FitsColumn indexes) {
        reading.checkShape(Math.max(length, coordinates.repeat()), 1);
        double[] table = cell(coordinates);
        double[] places = indexes == null || indexes.repeat() != coordinates.repeat()
                ? IntStream.rangeClosed(1, table.length).asDoubleStream().toArray()
                : cell(indexes);
        double sign = Math.signum(places[places.length - 1] - places[0]);
        Arrays.setAll(places, i -> sign * places[i]);
        double step = Double.isNaN(step(axis)) ? 1 : step(axis);
        double first = image.real("CRVAL" + axis, 0) + step * (1 - image.real("CRPIX" + axis, 0));
        Spool spool = reading.spool();
        for (long pixel = 0; pixel < length; pixel++) {
            double place = sign * (first + step * (double) pixel);
            int found = Arrays.binarySearch(places, place);
            int low = Math.max(0, Math.min(places.length - 2, -found - 2));
            spool.add(
                    found >= 0
                            ? table[found]
                            : table[low]
                                    + (table[low + 1] - table[low])
                                            * (place - places[low])
                                            / (places[low + 1] - places[low]));
        }
        return spool.rows((int) length, 1);
    }

    private static double[] cell(FitsColumn column) {
        return SmallArrays.read(
                column.packing().apply(StoredMatrix.ofRows(column.numbers(), (int) column.repeat(), 1)));
    }

    /** The column that PSi_m names, in the table that PSi_0 names. */
    private @Nullable FitsColumn column(int axis, int parameter, List<FitsHdu> units) {
        return units.stream()
                .filter(unit -> unit.table() && unit.text("EXTNAME").equalsIgnoreCase(image.text("PS" + axis + "_0")))
                .filter(unit -> unit.real("EXTVER", 1) == image.real("PV" + axis + "_1", 1))
                .flatMap(unit -> Stream.ofNullable(
                        FitsColumn.find(FitsColumn.all(unit), image.text("PS" + axis + "_" + parameter))))
                .filter(column ->
                        column.numeric() && column.descriptor().isEmpty() && column.rows() > 0 && column.repeat() > 1)
                .findFirst()
                .orElse(null);
    }

    /** Whether the type of an axis or a column is one of time. */
    static boolean isTime(String type) {
        return ArrayNames.time(type) || TIME_SCALE.matcher(type).matches();
    }

    private String label(int axis) {
        String type = image.text("CTYPE" + axis).replace(',', ' ');
        if (isTime(type) || (type.isEmpty() && unit(axis).isTime())) {
            return TIME;
        }
        return unit(axis).isFrequency()
                        || type.matches("(?i)FREQ(-.*)?")
                        || (type.matches("(?i)freq.*") && !unit(axis).isAbsent())
                ? FREQUENCY
                : type;
    }

    private FileUnit unit(int axis) {
        FileUnit named = FileUnit.inName(image.text("CTYPE" + axis));
        return FileUnit.of(image.text("CUNIT" + axis))
                .or(named.text().matches("(?i)\\W*(UTC?|LT)\\W*") ? FileUnit.NONE : named)
                .or(image.unit("CDELT" + axis));
    }

    private boolean tabulated(int axis) {
        return image.text("CTYPE" + axis).endsWith("-TAB");
    }

    /** The coordinate of the first pixel, or NaN if the header gives none. */
    private double first(int axis) {
        return image.real("CRVAL" + axis, Double.NaN) + step(axis) * (1 - image.real("CRPIX" + axis, 0));
    }

    private double step(int axis) {
        return image.real(
                "CD" + axis + "_" + axis,
                image.real("CDELT" + axis, Double.NaN) * image.real("PC" + axis + "_" + axis, 1));
    }
}
