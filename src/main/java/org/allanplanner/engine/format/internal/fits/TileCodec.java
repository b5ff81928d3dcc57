package org.allanplanner.engine.format.internal.fits;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.compression.algorithm.hcompress.HDecompress;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;
import nom.tam.fits.compression.algorithm.quant.RandomSequence;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.array.ByteShuffle;

/**
 * Unpacks one tile of a compressed image (FITS Standard 4.0, sections 10.2 and 10.4). The codes are nom-tam-fits's; its
 * reader of whole images is not used, since that holds the image in the heap.
 */
final class TileCodec {
    private static final int QUANTISED_ZERO = -2_147_483_646;
    private static final int FIRST_DITHERS = 500;

    private final FitsHdu image;
    private final List<FitsColumn> columns;
    private final NumberType type;
    private final String algorithm;

    TileCodec(FitsHdu image) {
        this.image = image;
        this.columns = FitsColumn.all(image);
        this.type = image.type("ZBITPIX");
        this.algorithm = image.text("ZCMPTYPE");
    }

    /** The stored numbers of the tile in a row of the table. */
    double[] unpack(int row, int pixels) {
        try {
            byte[] packed = bytes("COMPRESSED_DATA", row);
            if (packed.length == 0) {
                // A tile that could not be quantised is kept whole.
                byte[] gzipped = bytes("GZIP_COMPRESSED_DATA", row);
                return plain(
                        gzipped.length == 0 ? bytes("UNCOMPRESSED_DATA", row) : gunzip(gzipped, pixels),
                        pixels,
                        type.floating());
            }
            double scale = ofTile("ZSCALE", row, Double.NaN);
            // A writer that was not told of NaN leaves it as the scale of such a tile, whose values are then lost.
            boolean quantised = type.floating()
                    && (!Double.isNaN(scale) || FitsColumn.find(columns, "ZSCALE") != null)
                    && !image.text("ZQUANTIZ").equals("NONE");
            double[] numbers = decode(packed, pixels, type.floating() && !quantised);
            return quantised ? dequantised(numbers, scale, row) : numbers;
        } catch (InvalidInputException ours) {
            throw ours;
        } catch (IOException | RuntimeException e) {
            throw ReaderMessages.broken("Tile " + (row + 1) + " of HDU " + image.number()
                    + " cannot be unpacked. Try funpack; if that fails too, copy the file again.");
        }
    }

    private double[] decode(byte[] packed, int pixels, boolean floats) throws IOException {
        return switch (algorithm) {
            case "RICE_1", "RICE_ONE" -> rice(packed, pixels);
            case "GZIP_1" -> plain(gunzip(packed, pixels), pixels, floats);
            case "GZIP_2" -> {
                byte[] shuffled = gunzip(packed, pixels);
                yield plain(ByteShuffle.undo(shuffled, shuffled.length / pixels), pixels, floats);
            }
            case "NOCOMPRESS" -> plain(packed, pixels, floats);
            case "HCOMPRESS_1" -> hcompress(packed, pixels);
            case "PLIO_1" -> {
                IntBuffer numbers = IntBuffer.allocate(pixels);
                new PLIOCompress.IntPLIOCompressor().decompress(ByteBuffer.wrap(packed), numbers);
                yield Arrays.stream(numbers.array()).asDoubleStream().toArray();
            }
            default ->
                throw ReaderMessages.broken("The image is compressed with " + ReaderMessages.quote(algorithm)
                        + ", which the FITS standard does not name. Unpack it with the program that wrote it.");
        };
    }

    private double[] rice(byte[] packed, int pixels) {
        int size = (int) parameter("BYTEPIX", Integer.BYTES);
        RiceCompressOption option = new RiceCompressOption()
                .setBlockSize((int) parameter("BLOCKSIZE", 32))
                .setBytePix(size);
        IntBuffer numbers = IntBuffer.allocate(pixels);
        new RiceCompressor.IntRiceCompressor(option).decompress(ByteBuffer.wrap(packed), numbers);
        return Arrays.stream(numbers.array())
                .mapToDouble(number -> size == 1 ? number & 0xff : size == 2 ? (short) number : number)
                .toArray();
    }

    private double[] hcompress(byte[] packed, int pixels) throws IOException {
        ByteBuffer code = ByteBuffer.wrap(packed);
        // The library allocates by the two lengths that follow the signature.
        if (code.getInt(2) < 1 || (long) code.getInt(2) * code.getInt(6) != pixels) {
            throw new IOException("The tile has another shape");
        }
        long[] numbers = new long[pixels];
        new HDecompress().decompress(code, parameter("SMOOTH", 0) != 0, numbers);
        return Arrays.stream(numbers).asDoubleStream().toArray();
    }

    private double[] dequantised(double[] numbers, double scale, int row) {
        double zero = ofTile("ZZERO", row, 0);
        double blank = ofTile("ZBLANK", row, Double.NaN);
        String method = image.text("ZQUANTIZ");
        boolean dithered = method.startsWith("SUBTRACTIVE_DITHER");
        boolean keepsZero = method.equals("SUBTRACTIVE_DITHER_2");
        int seed = Math.floorMod(row + (long) image.real("ZDITHER0", 1) - 1, RandomSequence.length());
        int next = (int) (RandomSequence.get(seed) * FIRST_DITHERS);
        for (int i = 0; i < numbers.length; i++) {
            double value = (numbers[i] - (dithered ? (float) RandomSequence.get(next) - 0.5 : 0)) * scale + zero;
            // No value is quantised below the code for zero. Older Astropy leaves NaN there, and names no ZBLANK.
            numbers[i] = numbers[i] == blank || numbers[i] < QUANTISED_ZERO
                    ? Double.NaN
                    : keepsZero && numbers[i] == QUANTISED_ZERO ? 0 : value;
            if (++next == RandomSequence.length()) {
                seed = (seed + 1) % RandomSequence.length();
                next = (int) (RandomSequence.get(seed) * FIRST_DITHERS);
            }
        }
        return numbers;
    }

    /** Writers may widen the numbers, so their size is taken from the length of the tile. */
    private double[] plain(byte[] bytes, int pixels, boolean floats) throws IOException {
        int size = bytes.length / pixels;
        NumberType stored = size == type.bytes() && floats == type.floating()
                ? type
                : NumberType.of(floats ? 'f' : size == 1 ? 'u' : 'i', size);
        if (stored == null || bytes.length % pixels != 0) {
            throw new IOException("The tile has another length");
        }
        double[] numbers = new double[pixels];
        stored.decode(bytes, ByteOrder.BIG_ENDIAN, pixels, numbers, 0);
        return numbers;
    }

    private static byte[] gunzip(byte[] packed, int pixels) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(pixels * Double.BYTES + 1);
        }
    }

    private byte[] bytes(String name, int row) {
        FitsColumn column = FitsColumn.find(columns, name);
        return column == null || column.descriptor().isEmpty() ? new byte[0] : FitsHeap.bytes(column, row);
    }

    /** What a column gives for each tile, or a keyword for all. */
    private double ofTile(String name, int row, double absent) {
        FitsColumn column = FitsColumn.find(columns, name);
        return column == null || !column.scalar() ? image.real(name, absent) : column.values(new int[] {row})[0];
    }

    private double parameter(String name, double absent) {
        for (int i = 1; !image.text("ZNAME" + i).isEmpty(); i++) {
            if (image.text("ZNAME" + i).equalsIgnoreCase(name)) {
                return image.flag("ZVAL" + i) ? 1 : image.real("ZVAL" + i, absent);
            }
        }
        return absent;
    }
}
