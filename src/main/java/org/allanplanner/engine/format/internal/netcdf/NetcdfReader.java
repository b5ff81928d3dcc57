package org.allanplanner.engine.format.internal.netcdf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.ArrayRuns;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.Packing;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.allanplanner.engine.format.internal.array.TextField;

/** Classic netCDF in its three variants: CDF-1, CDF-2 with 64-bit offsets, and CDF-5. The values are read in place. */
public final class NetcdfReader implements RunReader {
    @Override
    public List<String> formats() {
        return List.of("netcdf");
    }

    @Override
    public boolean recognises(SourceFile source, Reading reading) {
        return source.has(0, "CDF\1") || source.has(0, "CDF\2") || source.has(0, "CDF\5");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        if (!recognises(source, reading)) {
            throw ReaderMessages.broken(
                    "The file does not start with CDF, as classic netCDF does; netCDF-4 is hdf5. Leave out "
                            + ReaderMessages.name(ReadOption.FORMAT) + ".");
        }
        MappedBytes bytes = reading.map(source.path());
        NetcdfHeader header = new NetcdfHeader(bytes);
        return ArrayRuns.read(
                header.variables().stream()
                        .flatMap(variable -> array(variable, header, bytes, reading))
                        .toList(),
                reading);
    }

    private static Stream<NamedArray> array(
            NetcdfHeader.Variable variable, NetcdfHeader header, MappedBytes bytes, Reading reading) {
        List<Long> shape = header.shape(variable);
        if (shape.contains(0L)) {
            return Stream.empty();
        }
        long[] strides = StridedPlanes.strides(shape, variable.type().bytes(), false);
        double length = variable.slabBytes();
        if (variable.inRecords()) {
            strides[0] = header.recordBytes();
            length += (shape.get(0) - 1.0) * (double) strides[0];
        }
        bytes.require(variable.start(), length, "the variable " + ReaderMessages.quote(variable.name()));
        String scales =
                variable.dimensions().stream().map(NetcdfHeader.Dimension::name).collect(Collectors.joining("\n"));
        if (variable.text()) {
            // The last axis runs along the characters of one text.
            return shape.size() == 2
                    ? Stream.of(TextArray.of(
                                    variable.name(),
                                    shape.get(0),
                                    () -> new TextField("", 0, shape.get(1)).in(bytes, variable.start(), strides[0]),
                                    reading)
                            .with(NamedArray.AXIS_SCALES, scales))
                    : Stream.empty();
        }
        Numbers numbers = new Numbers(bytes, variable.start(), variable.type(), ByteOrder.BIG_ENDIAN);
        Packing packing = Packing.ofNetcdf(variable.attributes(), variable.type());
        return Stream.of(new NamedArray(
                        variable.name(),
                        shape,
                        variable.attributes(),
                        packing,
                        new StridedPlanes(() -> numbers, shape, strides))
                .with(NamedArray.AXIS_SCALES, scales));
    }
}
