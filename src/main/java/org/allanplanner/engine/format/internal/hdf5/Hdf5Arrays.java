package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.AstropyHeader;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.array.ArrayMetadata;
import org.allanplanner.engine.format.internal.array.AstropyTimes;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.Packing;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.allanplanner.engine.format.internal.array.TextField;
import org.jspecify.annotations.Nullable;

/** Lists the data sets of an HDF5 file as named arrays. Links to other files are not followed. */
final class Hdf5Arrays {
    private static final int MOST_NODES = 20_000;
    private static final int DEEPEST = 64;
    private static final int MOST_ASTROPY_LINES = 1 << 16;
    private static final String ASTROPY_HEADER = ".__table_column_meta__";
    private static final String MATLAB_CLASS = "matlab_class";
    private static final Pattern OF_DATASET = Pattern.compile(
            "b?units?|ax[ei]s|bounds|dimension_l(abels|ist)|class|name|scale_factor|add_offset|_?fill_?val(ue)?|nodata|missing_value|valid_?(range|min|max)"
                    + "|_unsigned|_netcdf4\\w+|matlab_class|flag_(values|masks|meanings)|standard_name|long_name|description|ancillary_variables");

    private final HdfBackingStorage storage;
    private final MappedBytes file;
    private final Reading reading;
    private final Hdf5Heaps heaps;
    private final Map<Long, String> paths = new HashMap<>();
    private final Map<String, Found> datasets = new LinkedHashMap<>();
    private final List<NamedArray> arrays = new ArrayList<>();

    private record Found(Hdf5Dataset dataset, Map<String, String> attributes) {}

    private Hdf5Arrays(HdfBackingStorage storage, MappedBytes file, Reading reading) {
        this.storage = storage;
        this.file = file;
        this.reading = reading;
        this.heaps = new Hdf5Heaps(storage);
    }

    static List<NamedArray> of(HdfFile root, MappedBytes file, Reading reading) {
        Hdf5Arrays walk = new Hdf5Arrays(root.getHdfBackingStorage(), file, reading);
        walk.visit(root.getAddress(), "", Map.of(), 0);
        walk.datasets.forEach(walk::add);
        return walk.arrays;
    }

    /** @param inherited the dump time and the like, which a group may state for all that it holds */
    private void visit(long address, String path, Map<String, String> inherited, int depth) {
        reading.progress().report(0);
        if (paths.putIfAbsent(address, path) != null) {
            return;
        }
        if (paths.size() > MOST_NODES || depth > DEEPEST) {
            throw ReaderMessages.broken(
                    "The HDF5 file has more than " + MOST_NODES + " objects, or groups nested deeper than " + DEEPEST
                            + ". Copy the run into a file of its own, as one data set of dumps × channels.");
        }
        Hdf5Object object = new Hdf5Object(storage, address);
        boolean dataset = object.has(Hdf5Object.DATASPACE);
        Map<String, String> attributes = new HashMap<>(inherited);
        attributes.putAll(new Hdf5Attributes(storage, heaps)
                .of(
                        object,
                        name -> ArrayMetadata.NAMES.matcher(name).matches()
                                || (dataset && OF_DATASET.matcher(name).matches())));
        if (dataset) {
            datasets.put(path, new Found(new Hdf5Dataset(object, path, file, reading), attributes));
            return;
        }
        for (Hdf5Object.Link link : object.links().stream()
                .sorted(Comparator.comparing(Hdf5Object.Link::name))
                .toList()) {
            String member = RecordField.join(path, link.name());
            if (link.address() == -1) {
                arrays.add(NamedArray.unreadable(
                        member, List.of(), "is a link to another file, which is not followed. Give that file."));
            } else {
                try {
                    visit(link.address(), member, attributes, depth + 1);
                } catch (HdfException unread) {
                    arrays.add(NamedArray.unreadable(member, List.of(), Hdf5Reader.notRead(Hdf5Reader.reason(unread))));
                }
            }
        }
    }

    private void add(String path, Found found) {
        Hdf5Dataset dataset = found.dataset();
        Map<String, String> attributes = withScales(path, found.attributes());
        boolean placeholder = attributes.getOrDefault("name", "").startsWith("This is a netCDF dimension but not");
        // Marks that were never written mark nothing.
        if (placeholder
                || dataset.empty()
                || "char".equals(attributes.get(MATLAB_CLASS))
                || (dataset.holdsMarks() && dataset.unwritten())) {
            return;
        }
        addNumbers(path, dataset, attributes);
        addOthers(path, dataset, attributes);
    }

    private void addNumbers(String path, Hdf5Dataset dataset, Map<String, String> attributes) {
        List<Long> items = dataset.shape();
        AstropyHeader units = astropyHeader(datasets.get(path + ASTROPY_HEADER));
        List<NamedArray> columns = new ArrayList<>();
        for (RecordField field : dataset.type().numbers) {
            String name = RecordField.join(path, field.name());
            Packing packing = attributes.containsKey("_netcdf4dimid") || attributes.containsKey("_netcdf4coordinates")
                    ? Packing.ofNetcdf(attributes, field.type())
                    : Packing.of(attributes, field.type(), dataset.fillValue(field));
            NamedArray array = new NamedArray(name, field.shapeIn(items), attributes, packing, dataset.planes(field));
            array = units.unit(field.name()).isEmpty() ? array : array.with("units", units.unit(field.name()));
            // MATLAB stores the axes in the reverse of the order in which it shows them.
            columns.add(attributes.containsKey(MATLAB_CLASS) ? array.reversed() : array);
        }
        arrays.addAll(AstropyTimes.joined(columns, reading));
    }

    private void addOthers(String path, Hdf5Dataset dataset, Map<String, String> attributes) {
        List<Long> items = dataset.shape();
        for (TextField field :
                items.size() == 1 && !path.endsWith(ASTROPY_HEADER) ? dataset.type().texts : List.<TextField>of()) {
            arrays.add(TextArray.of(
                            RecordField.join(path, field.name()),
                            items.get(0),
                            () -> dataset.texts(field, heaps),
                            reading)
                    .with(NamedArray.AXIS_SCALES, attributes.getOrDefault(NamedArray.AXIS_SCALES, "")));
        }
        for (String member : dataset.type().unread) {
            arrays.add(NamedArray.unreadable(
                    RecordField.join(path, member),
                    List.of(),
                    Hdf5Reader.notRead("it holds lists of differing length, or numbers of an unusual type")));
        }
    }

    /** Names the dimension scales, which the file gives by their addresses. */
    private Map<String, String> withScales(String path, Map<String, String> attributes) {
        Map<String, String> named = new HashMap<>(attributes);
        String scales = Arrays.stream(ArrayMetadata.numbers(attributes.get(Hdf5Attributes.DIMENSION_LIST)))
                .mapToObj(address -> paths.getOrDefault((long) address, ""))
                .collect(Collectors.joining("\n"));
        named.put(NamedArray.AXIS_SCALES, "DIMENSION_SCALE".equals(attributes.get("class")) ? path : scales);
        return named;
    }

    /** Astropy describes the columns of a table in a data set beside it. */
    private AstropyHeader astropyHeader(@Nullable Found header) {
        if (header == null
                || header.dataset().shape().size() != 1
                || header.dataset().type().texts.size() != 1) {
            return AstropyHeader.NONE;
        }
        Hdf5Dataset lines = header.dataset();
        return AstropyHeader.parse(IntStream.range(
                        0, (int) Math.min(lines.shape().get(0), MOST_ASTROPY_LINES))
                .mapToObj(lines.texts(lines.type().texts.get(0), heaps))
                .collect(Collectors.joining("\n")));
    }
}
