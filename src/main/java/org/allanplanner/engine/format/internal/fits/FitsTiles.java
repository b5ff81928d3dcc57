package org.allanplanner.engine.format.internal.fits;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.format.internal.array.TiledMatrix;

/** The planes of a tile-compressed image (FITS Standard 4.0, section 10.1). Only the tiles of a plane are unpacked. */
final class FitsTiles implements NamedArray.Planes {
    private static final int MOST_PIXELS = 1 << 24;

    private final FitsHdu image;
    private final Reading reading;

    FitsTiles(FitsHdu image, Reading reading) {
        this.image = image;
        this.reading = reading;
    }

    @Override
    public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
        List<Long> whole = FitsImages.shape(image);
        List<Long> tile = tileShape(whole);
        List<Long> grid = IntStream.range(0, index.length)
                .mapToObj(axis -> (whole.get(axis) - 1) / tile.get(axis) + 1)
                .toList();
        if (NamedArray.product(grid) != image.real("NAXIS2", 0) || NamedArray.product(grid) > Integer.MAX_VALUE) {
            throw image.broken("its table does not have a row for each tile");
        }
        int width = length(tile, channelAxis);
        var dumps = new TiledMatrix.Side(length(whole, timeAxis), length(tile, timeAxis), (long) Double.BYTES * width);
        var channels = new TiledMatrix.Side(length(whole, channelAxis), width, Double.BYTES);
        long[] starts = new long[dumps.tiles() * channels.tiles()];
        reading.checkUnpacked((long) (Double.BYTES * NamedArray.product(tile) * starts.length));

        TileCodec codec = new TileCodec(image);
        long[] rowStrides = StridedPlanes.strides(grid, 1, false);
        Progress progress = reading.step();
        Spool spool = reading.spool();
        double[] plane = new double[dumps.tileLength() * width];
        for (int i = 0; i < starts.length; i++) {
            progress.report(i / (double) starts.length);
            long row = 0;
            List<Long> shape = new ArrayList<>();
            for (int axis = 0; axis < index.length; axis++) {
                long step = axis == timeAxis
                        ? i % dumps.tiles()
                        : axis == channelAxis ? i / dumps.tiles() : index[axis] / tile.get(axis);
                row += step * rowStrides[axis];
                shape.add(Math.min(tile.get(axis), whole.get(axis) - step * tile.get(axis)));
            }
            double[] pixels = codec.unpack((int) row, (int) NamedArray.product(shape));
            long[] strides = StridedPlanes.strides(shape, 1, false);
            long first = IntStream.range(0, index.length)
                    .mapToLong(axis -> index[axis] % tile.get(axis) * strides[axis])
                    .sum();
            for (int dump = 0; dump < length(shape, timeAxis); dump++) {
                long from = first + dump * stride(strides, timeAxis);
                for (int c = length(shape, channelAxis) - 1; c >= 0; c--) {
                    plane[dump * width + c] = pixels[(int) (from + c * stride(strides, channelAxis))];
                }
            }
            starts[i] = (long) i * plane.length * Double.BYTES;
            spool.add(plane, 0, plane.length);
        }
        return new TiledMatrix(
                new Numbers(spool.bytes(), 0, NumberType.FLOAT64, ByteOrder.LITTLE_ENDIAN), dumps, channels, starts);
    }

    /** By default, a tile is one row of the image. */
    private List<Long> tileShape(List<Long> whole) {
        List<Long> tile = new ArrayList<>();
        for (long length : whole) {
            int axis = whole.size() - tile.size();
            tile.add(Math.max(1, Math.min(length, (long) image.real("ZTILE" + axis, axis == 1 ? (double) length : 1))));
        }
        if (NamedArray.product(tile) > MOST_PIXELS) {
            throw ReaderMessages.broken(
                    "The tiles of the image have more than " + MOST_PIXELS + " pixels. Unpack the file with funpack.");
        }
        return tile;
    }

    private static int length(List<Long> shape, int axis) {
        return axis == NamedArray.NO_AXIS ? 1 : Math.toIntExact(shape.get(axis));
    }

    private static long stride(long[] strides, int axis) {
        return axis == NamedArray.NO_AXIS ? 0 : strides[axis];
    }
}
