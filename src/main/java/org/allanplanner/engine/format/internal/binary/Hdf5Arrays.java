package org.allanplanner.engine.format.internal.binary;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.AstropyUnits;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.jspecify.annotations.Nullable;

/** Lists the numeric data sets of an HDF5 file. Links are not followed, since they can lead to other files. */
final class Hdf5Arrays {
    private static final int MOST_NODES = 20_000;
    private static final int DEEPEST = 64;
    private static final int LONGEST_ASTROPY_HEADER = 1 << 22;
    private static final int LONGEST_ASTROPY_LINE = 1000;
    private static final String MATLAB_CLASS = "matlab_class";
    private static final Set<String> OF_DATASET = Set.of(
            "units",
            "unit",
            NamedArray.AXIS_LABELS,
            "scale_factor",
            "add_offset",
            "_fillvalue",
            "missing_value",
            MATLAB_CLASS,
            "name");

    private final MappedBytes file;
    private final Reading reading;
    private final Set<Long> seen = new HashSet<>();
    private final List<NamedArray> arrays = new ArrayList<>();

    private Hdf5Arrays(MappedBytes file, Reading reading) {
        this.file = file;
        this.reading = reading;
    }

    static List<NamedArray> of(Group root, MappedBytes file, Reading reading) {
        Hdf5Arrays walk = new Hdf5Arrays(file, reading);
        walk.visit(root, "", Map.of(), 0);
        return walk.arrays;
    }

    /** @param inherited the dump time and the like, which a group may state for all that it holds */
    private void visit(Node node, String path, Map<String, String> inherited, int depth) {
        reading.progress().report(0);
        if (node.isLink() || !seen.add(node.getAddress())) {
            return;
        }
        if (seen.size() > MOST_NODES || depth > DEEPEST) {
            throw Messages.broken(
                    "The HDF5 file has more than " + MOST_NODES + " objects, or groups nested deeper than " + DEEPEST
                            + ". Copy the run into a file of its own, as one data set of dumps × channels.");
        }
        Map<String, String> attributes = new HashMap<>(inherited);
        node.getAttributes().forEach((name, attribute) -> {
            String key = name.toLowerCase(Locale.ROOT);
            if (Metadata.NAMES.contains(key) || (node instanceof Dataset && OF_DATASET.contains(key))) {
                attributes.put(key, text(attribute));
            }
        });
        if (node instanceof Group group) {
            new TreeMap<>(group.getChildren())
                    .forEach((name, child) -> visit(child, Field.join(path, name), attributes, depth + 1));
        } else if (node instanceof Dataset dataset) {
            add(dataset, path, attributes);
        }
    }

    private void add(Dataset dataset, String path, Map<String, String> attributes) {
        List<Long> items = NamedArray.shapeOf(dataset.getDimensionsAsLong());
        boolean placeholder = attributes.getOrDefault("name", "").startsWith("This is a netCDF dimension but not");
        if (placeholder || items.stream().anyMatch(length -> length < 1)) {
            return;
        }
        if (holdsText(dataset.getDataType()) && items.size() == 1) {
            arrays.addAll(Dates.array(path, items.get(0), () -> strings(dataset), reading));
        }
        AstropyUnits units = astropyUnits(dataset);
        List<NamedArray> columns = new ArrayList<>();
        for (Field field : Hdf5Types.fields(dataset.getDataType())) {
            NamedArray.Planes planes = dataset instanceof ChunkedDataset chunked
                    ? new Hdf5Chunks(chunked, field, file, reading)
                    : new StridedPlanes(
                            () -> inOnePiece(dataset, field, items),
                            field.shapeIn(items),
                            field.stridesIn(items, dataset.getDataType().getSize(), false));
            // Packed values and their blank follow the CF conventions of netCDF.
            double scale = Metadata.number(attributes.get("scale_factor"), 1);
            double zero = Metadata.number(attributes.get("add_offset"), 0);
            double blank =
                    Metadata.number(attributes.getOrDefault("_fillvalue", attributes.get("missing_value")), Double.NaN);
            NamedArray array = new NamedArray(
                    Field.join(path, field.name()),
                    field.shapeIn(items),
                    withUnit(attributes, units.of(field.name())),
                    (time, channel, index) -> planes.cut(time, channel, index).scaled(scale, zero, blank));
            // MATLAB stores the axes in the reverse of the order in which it shows them.
            columns.add(attributes.containsKey(MATLAB_CLASS) ? array.reversed() : array);
        }
        arrays.addAll(AstropyTimes.joined(columns, reading));
    }

    /** Astropy describes the columns of a table in a data set beside it. */
    private static AstropyUnits astropyUnits(Dataset table) {
        AstropyUnits units = new AstropyUnits();
        if (table.getParent().getChildren().get(table.getName() + ".__table_column_meta__") instanceof Dataset header
                && header.getDataType() instanceof StringData
                && header.getDimensionsAsLong().length == 1
                && header.getSizeInBytes() <= LONGEST_ASTROPY_HEADER
                && !header.isEmpty()) {
            IntStream.range(0, (int) header.getSize())
                    .mapToObj(strings(header))
                    .filter(line -> line.length() <= LONGEST_ASTROPY_LINE)
                    .forEach(line -> units.take(line.strip()));
        }
        return units;
    }

    private static Map<String, String> withUnit(Map<String, String> attributes, String unit) {
        if (unit.isEmpty()) {
            return attributes;
        }
        Map<String, String> changed = new HashMap<>(attributes);
        changed.put("units", unit);
        return changed;
    }

    private static boolean holdsText(DataType type) {
        return type instanceof StringData
                || (type instanceof VariableLength variable && variable.isVariableLengthString());
    }

    private static IntFunction<String> strings(Dataset dataset) {
        String[] texts = (String[]) dataset.getDataFlat();
        return i -> Objects.requireNonNullElse(texts[i], "");
    }

    private Numbers inOnePiece(Dataset dataset, Field field, List<Long> items) {
        double length = NamedArray.product(items) * dataset.getDataType().getSize();
        String what = "the data set " + Messages.quote(dataset.getName());
        if (dataset.isEmpty()) {
            throw Messages.broken("The HDF5 file declares " + what + ", but its values were never written, or lie in"
                    + " another file. Check that the recording was finished.");
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            long start = contiguous.getDataAddress()
                    + dataset.getHdfFile()
                            .getHdfBackingStorage()
                            .getSuperblock()
                            .getBaseAddressByte();
            file.require(start, length, what);
            return field.at(file, start);
        }
        ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate();
        byte[] bytes = new byte[compact.remaining()];
        compact.get(bytes);
        Spool spool = reading.spool();
        spool.add(bytes);
        spool.bytes().require(0, length, what);
        return field.at(spool.bytes(), 0);
    }

    /** A small attribute as text, with commas between its items; empty if jHDF cannot read its type. */
    private static String text(Attribute attribute) {
        try {
            return attribute.getSize() > 64 || attribute.isEmpty() ? "" : text(attribute.getData());
        } catch (RuntimeException unreadable) {
            return "";
        }
    }

    private static String text(@Nullable Object value) {
        if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> text(Array.get(value, i)))
                    .collect(Collectors.joining(","));
        }
        return value instanceof Float single ? Double.toString(single) : Objects.toString(value, "");
    }
}
