package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.run.Block;

/** A matrix that is stored as tiles of equal shape. A tile that was never written reads as NaN. */
public final class TiledMatrix implements DumpMatrix {
    public static final long MISSING = -1;

    private static final int BATCH_VALUES = 1 << 12;

    private final Numbers numbers;
    private final Side dumps;
    private final Side channels;
    private final long[] starts;

    /** One axis: its length, its length in one tile, and the bytes from one number to the next within a tile. */
    public record Side(int length, int tileLength, long stride) {
        public int tiles() {
            return (length - 1) / tileLength + 1;
        }
    }

    /** @param starts where each tile lies after the first of the numbers; those of the same channels follow each other */
    public TiledMatrix(Numbers numbers, Side dumps, Side channels, long[] starts) {
        this.numbers = numbers;
        this.dumps = dumps;
        this.channels = channels;
        this.starts = starts;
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
        double[] piece = new double
                [Math.min(block.size(), Math.max(BATCH_VALUES, Math.min(block.channels(), channels.tileLength())))];
        int left = 0;
        while (left < block.channels()) {
            int channel = block.firstChannel() + left;
            int width = Math.min(block.channels() - left, channels.tileLength() - channel % channels.tileLength());
            int top = 0;
            while (top < block.slots()) {
                int most = Math.min(block.slots() - top, piece.length / width);
                int height = readPiece(new Block(block.firstSlot() + top, most, channel, width), piece);
                for (int d = 0; d < height; d++) {
                    int to = at + (top + d) * block.channels() + left;
                    if (width == 1) {
                        values[to] = piece[d];
                    } else {
                        System.arraycopy(piece, d * width, values, to, width);
                    }
                }
                top += height;
            }
            left += width;
        }
    }

    /** Reads as many dumps of a block within one column of tiles as lie at an even stride, and tells how many. */
    private int readPiece(Block wanted, double[] piece) {
        int tile =
                wanted.firstChannel() / channels.tileLength() * dumps.tiles() + wanted.firstSlot() / dumps.tileLength();
        int first = wanted.firstSlot() % dumps.tileLength();
        long start = starts[tile];
        long reach = dumps.tileLength();
        while (reach - first < wanted.slots() && start != MISSING && starts[++tile] == start + reach * dumps.stride()) {
            reach += dumps.tileLength();
        }
        int height = (int) Math.min(wanted.slots(), reach - first);
        if (start == MISSING) {
            Arrays.fill(piece, 0, height * wanted.channels(), Double.NaN);
        } else {
            new StoredMatrix(
                            numbers.skip(start),
                            new Axis(first + height, dumps.stride()),
                            new Axis(channels.tileLength(), channels.stride()))
                    .read(
                            new Block(first, height, wanted.firstChannel() % channels.tileLength(), wanted.channels()),
                            piece,
                            0);
        }
        return height;
    }
}
