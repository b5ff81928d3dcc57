package org.allanplanner.engine.format.internal.binary;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;

/** The images of a FITS file, and the table columns that may give their times and frequencies, as named arrays. */
final class FitsImages {
    private static final Pattern TIME_SCALE = Pattern.compile("(?i)(TAI|TT|TDB|GPS|UT1|LOCAL)");

    private FitsImages() {}

    static boolean callisto(Hdu primary) {
        return primary.text("CONTENT").toUpperCase(Locale.ROOT).contains("CALLISTO")
                || !primary.text("FRQFILE").isEmpty();
    }

    static Recording read(Hdu chosen, String name, List<Hdu> units, Reading reading) {
        boolean callisto = callisto(units.get(0));
        NamedArray data = image(chosen, name, units.get(0));
        List<NamedArray> arrays = new ArrayList<>();
        for (Hdu unit : units) {
            if (unit.image() && unit.number() != chosen.number() && unit.dataBytes() > 0) {
                arrays.add(image(unit, FitsReader.name(unit, units), units.get(0)));
            } else if (unit.table()) {
                columns(unit, FitsReader.name(unit, units))
                        .forEach(array -> arrays.add(callisto ? withCallistoUnit(array) : array));
            }
        }
        Recording recording =
                ArrayRuns.read(data, arrays, axis -> "AXIS" + (data.shape().size() - axis), reading);
        if (callisto) {
            reading.format("callisto");
            recording.probablyLogarithmic("e-CALLISTO stores logarithmic counts, nominally of 0.386 dB each.");
        }
        return recording;
    }

    /** Each numeric column that lies in the table itself. */
    static List<NamedArray> columns(Hdu table, String group) {
        return FitsColumn.all(table).stream()
                .filter(column -> column.numeric() && column.descriptor().isEmpty())
                .map(column -> column.array(Field.join(group, column.name())))
                .toList();
    }

    /** CALLISTO's table has no units: its times are in seconds and its frequencies in MHz. */
    private static NamedArray withCallistoUnit(NamedArray array) {
        Map<String, String> unit = Map.of("units", Names.time(array.shortName()) ? "s" : "MHz");
        return array.unit().isEmpty() ? new NamedArray(array.name(), array.shape(), unit, array.planes()) : array;
    }

    private static NamedArray image(Hdu image, String name, Hdu primary) {
        List<Long> shape = image.shape();
        NumberType type = image.type();
        Numbers numbers = new Numbers(image.bytes(), image.dataStart(), type, ByteOrder.BIG_ENDIAN);
        var planes = new StridedPlanes(() -> numbers, shape, StridedPlanes.strides(shape, type.bytes(), false));
        double blank = image.real("BITPIX", 0) > 0 ? image.real("BLANK", Double.NaN) : Double.NaN;
        return new NamedArray(
                name,
                shape,
                attributes(image, shape.size(), primary),
                (time, channel, index) -> planes.cut(time, channel, index)
                        .scaled(image.scaling("BSCALE", 1), image.scaling("BZERO", 0), blank));
    }

    private static Map<String, String> attributes(Hdu image, int rank, Hdu primary) {
        Map<String, String> attributes = new HashMap<>();
        attributes.put("units", image.text("BUNIT"));
        attributes.put(Metadata.DUMP_TIME, Double.toString(image.real("TIMEDEL", Double.NaN) * timeUnit(image, "")));
        List<String> labels = new ArrayList<>();
        for (int axis = rank; axis > 0; axis--) {
            String kind = image.text("CTYPE" + axis).replace(',', ' ');
            String unit = image.text("CUNIT" + axis);
            double step = image.real(
                    "CD" + axis + "_" + axis,
                    image.real("CDELT" + axis, Double.NaN) * image.real("PC" + axis + "_" + axis, 1));
            boolean time = Names.time(kind)
                    || TIME_SCALE.matcher(kind).matches()
                    || (kind.isEmpty() && Stamps.seconds(unit) > 0);
            if (time) {
                attributes.put(
                        Metadata.DUMP_TIME, Double.toString(step * timeUnit(image, unit.isEmpty() ? kind : unit)));
            } else if (!callisto(primary)) {
                // CALLISTO's CDELT2 counts channels, whatever its CTYPE2 says.
                double hertz = unit.isEmpty() && kind.matches("FREQ(-.*)?") ? 1 : Names.hertz(unit + " " + kind);
                if (hertz > 0) {
                    attributes.put(Metadata.CHANNEL_SPACING, Double.toString(step * hertz));
                }
            }
            labels.add(time ? "time" : Names.hertz(unit) > 0 ? "frequency" : kind);
        }
        attributes.put(NamedArray.AXIS_LABELS, String.join(",", labels));
        return attributes;
    }

    /** The seconds in the unit that a label names; otherwise in TIMEUNIT, which is seconds by default (section 9.3). */
    static double timeUnit(Hdu unit, String label) {
        double seconds = Stamps.seconds(label + " " + unit.text("TIMEUNIT"));
        return Double.isNaN(seconds) ? 1 : seconds;
    }
}
