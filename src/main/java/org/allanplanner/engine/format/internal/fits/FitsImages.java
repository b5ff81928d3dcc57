package org.allanplanner.engine.format.internal.fits;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.ArrayMarks;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.ArrayRuns;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.StridedPlanes;

/** The images of a FITS file, and the table columns that may give their times and frequencies, as named arrays. */
final class FitsImages {
    private FitsImages() {}

    static boolean callisto(FitsHdu primary) {
        return primary.text("CONTENT").toUpperCase(Locale.ROOT).contains("CALLISTO")
                || !primary.text("FRQFILE").isEmpty();
    }

    static Recording read(FitsHdu chosen, List<FitsHdu> units, Reading reading) {
        boolean callisto = callisto(units.get(0));
        FitsAxes axes = new FitsAxes(chosen, callisto, reading);
        NamedArray data = axes.describe(image(chosen, chosen.name(), reading));
        List<NamedArray> arrays = new ArrayList<>(axes.lookUps(data, units));
        for (FitsHdu unit : units) {
            if ((unit.image() || unit.tiled()) && unit.number() != chosen.number() && unit.dataBytes() > 0) {
                arrays.add(image(unit, unit.name(), reading));
            } else if (unit.table()) {
                columns(unit, unit.name()).forEach(array -> arrays.add(callisto ? withCallistoUnit(array) : array));
            }
        }
        Recording recording =
                ArrayRuns.read(data, arrays, axis -> "AXIS" + (data.shape().size() - axis), reading);
        // In the header of one spectrum, the exposure is that of a dump. Elsewhere it is the total.
        if (recording.values().dumps() == 1) {
            recording.exposure(chosen.exposure(chosen.text("EXPTIME").isEmpty() ? "EXPOSURE" : "EXPTIME"));
        }
        if (callisto) {
            reading.format("callisto");
            recording.probablyLogarithmic("e-CALLISTO stores logarithmic counts, nominally of 0.386 dB each.");
        }
        return recording;
    }

    /** The images that are named as marks of a table's column. If tables have one each, it follows its table. */
    static Stream<NamedArray> marks(FitsHdu table, String column, List<FitsHdu> units, Reading reading) {
        List<FitsHdu> images = units.stream()
                .filter(unit -> (unit.image() || unit.tiled()) && unit.dataBytes() > 0)
                .filter(unit -> ArrayMarks.names(unit.text("EXTNAME"), column))
                .toList();
        boolean shared = units.stream().anyMatch(unit -> unit.number() == table.number())
                && images.stream().map(unit -> unit.text("EXTNAME")).distinct().count() == images.size();
        return images.stream()
                .filter(unit -> shared || unit.number() == table.number() + 1)
                .map(unit -> image(unit, unit.text("EXTNAME"), reading));
    }

    /** Each numeric column that lies in the table itself. */
    static List<NamedArray> columns(FitsHdu table, String group) {
        return FitsColumn.all(table).stream()
                .filter(column -> column.numeric() && column.descriptor().isEmpty())
                .map(column -> column.array(RecordField.join(group, column.name())))
                .toList();
    }

    /** CALLISTO's table has no units: its times are in seconds and its frequencies in MHz. */
    private static NamedArray withCallistoUnit(NamedArray array) {
        return array.unit().isEmpty() ? array.with("units", ArrayNames.time(array.shortName()) ? "s" : "MHz") : array;
    }

    private static NamedArray image(FitsHdu image, String name, Reading reading) {
        List<Long> shape = shape(image);
        NumberType type = image.type(image.tiled() ? "ZBITPIX" : "BITPIX");
        Numbers numbers = new Numbers(image.bytes(), image.dataStart(), type, ByteOrder.BIG_ENDIAN);
        NamedArray.Planes planes = image.tiled()
                ? new FitsTiles(image, reading)
                : new StridedPlanes(() -> numbers, shape, StridedPlanes.strides(shape, type.bytes(), false));
        String blank = image.tiled() && image.text("BLANK").isEmpty() ? "ZBLANK" : "BLANK";
        return new NamedArray(
                name,
                shape,
                Map.of("units", image.text("BUNIT")),
                image.packing(type, "BSCALE", "BZERO", blank),
                planes);
    }

    /** The shape of an image, whether it is tile-compressed or not. */
    static List<Long> shape(FitsHdu image) {
        return image.shape(image.tiled() ? "ZNAXIS" : "NAXIS");
    }
}
