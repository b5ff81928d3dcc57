package org.allanplanner.engine.format.internal;

import java.nio.ByteOrder;
import org.allanplanner.engine.run.Block;

/** Numbers that lie in a file at even strides, whichever axis runs fastest. They are decoded in cache-sized batches. */
public final class StoredMatrix implements DumpMatrix {
    private static final int BATCH_BYTES = 1 << 15;
    /** A tile of this many channels is transposed at once: two cache lines of each dump. */
    private static final int TILE_CHANNELS = 16;

    private static final ThreadLocal<byte[]> RAW = ThreadLocal.withInitial(() -> new byte[BATCH_BYTES]);
    private static final ThreadLocal<double[]> TILE = ThreadLocal.withInitial(() -> new double[BATCH_BYTES / 8]);

    private final Numbers numbers;
    private final Axis dumps;
    private final Axis channels;

    /** Where the first number lies, and how all are stored. */
    public record Numbers(MappedBytes bytes, long offset, NumberType type, ByteOrder order) {
        /** The numbers that start so many bytes later. */
        public Numbers skip(long count) {
            return new Numbers(bytes, offset + count, type, order);
        }
    }

    /** How many numbers an axis has, and the bytes from one to the next. */
    public record Axis(int length, long stride) {
        /** The channel axis of a run with one channel. */
        public static final Axis SINGLE = new Axis(1, 0);
    }

    /** The caller has checked that the file holds all the numbers. */
    public StoredMatrix(Numbers numbers, Axis dumps, Axis channels) {
        this.numbers = numbers;
        this.dumps = dumps;
        this.channels = channels;
    }

    /** One whole dump after another. */
    public static DumpMatrix ofRows(Numbers numbers, int dumps, int channels) {
        long size = numbers.type().bytes();
        return new StoredMatrix(numbers, new Axis(dumps, size * channels), new Axis(channels, size));
    }

    @Override
    public int dumps() {
        return dumps.length();
    }

    @Override
    public int channels() {
        return channels.length();
    }

    @Override
    public void read(Block block, double[] values, int at) {
        long first = numbers.offset() + block.firstSlot() * dumps.stride() + block.firstChannel() * channels.stride();
        if (block.channels() > 1 && dumps.stride() < channels.stride()) {
            readTransposed(first, block, values, at);
        } else {
            lines(
                    first,
                    new Axis(block.slots(), dumps.stride()),
                    new Axis(block.channels(), channels.stride()),
                    values,
                    at);
        }
    }

    private void readTransposed(long first, Block block, double[] values, int at) {
        double[] tile = TILE.get();
        int tileDumps = tile.length / TILE_CHANNELS;
        for (int dump = 0; dump < block.slots(); dump += tileDumps) {
            int height = Math.min(tileDumps, block.slots() - dump);
            for (int channel = 0; channel < block.channels(); channel += TILE_CHANNELS) {
                int width = Math.min(TILE_CHANNELS, block.channels() - channel);
                long corner = first + dump * dumps.stride() + channel * channels.stride();
                lines(corner, new Axis(width, channels.stride()), new Axis(height, dumps.stride()), tile, 0);
                for (int d = 0; d < height; d++) {
                    int to = at + (dump + d) * block.channels() + channel;
                    for (int c = 0; c < width; c++) {
                        values[to + c] = tile[c * height + d];
                    }
                }
            }
        }
    }

    /** Decodes a rectangle line by line, with the inner axis running fastest in the result. */
    private void lines(long first, Axis outer, Axis inner, double[] values, int at) {
        NumberType type = numbers.type();
        byte[] raw = RAW.get();
        int capacity = BATCH_BYTES / type.bytes();
        int width = inner.length();
        if (width <= capacity && (width == 1 || inner.stride() == type.bytes())) {
            int batch = capacity / width;
            for (int line = 0; line < outer.length(); line += batch) {
                int count = Math.min(batch, outer.length() - line);
                numbers.bytes().gather(first + line * outer.stride(), outer.stride(), count, width * type.bytes(), raw);
                type.decode(raw, numbers.order(), count * width, values, at + line * width);
            }
            return;
        }
        for (int line = 0; line < outer.length(); line++) {
            for (int done = 0; done < width; done += capacity) {
                int count = Math.min(capacity, width - done);
                long from = first + line * outer.stride() + done * inner.stride();
                numbers.bytes().gather(from, inner.stride(), count, type.bytes(), raw);
                type.decode(raw, numbers.order(), count, values, at + line * width + done);
            }
        }
    }
}
