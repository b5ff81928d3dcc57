package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import org.allanplanner.engine.run.Block;

/** Matrices that show another one differently, without copying it. */
final class MatrixViews {
    private MatrixViews() {}

    /** A view with the shape of its base, unless it says otherwise. */
    private abstract static class View implements DumpMatrix {
        final DumpMatrix base;

        View(DumpMatrix base) {
            this.base = base;
        }

        @Override
        public int dumps() {
            return base.dumps();
        }

        @Override
        public int channels() {
            return base.channels();
        }
    }

    static final class PickedDumps extends View {
        private final int[] picked;

        PickedDumps(DumpMatrix base, int[] picked) {
            super(base);
            this.picked = picked;
        }

        @Override
        public int dumps() {
            return picked.length;
        }

        @Override
        public void read(Block block, double[] values, int at) {
            int done = 0;
            while (done < block.slots()) {
                int first = block.firstSlot() + done;
                int length = 1;
                while (done + length < block.slots() && picked[first + length] == picked[first] + length) {
                    length++;
                }
                Block stretch = new Block(picked[first], length, block.firstChannel(), block.channels());
                base.read(stretch, values, at + done * block.channels());
                done += length;
            }
        }
    }

    static final class PickedChannels extends View {
        private static final int BATCH_VALUES = 1 << 13;
        private final int[] picked;

        PickedChannels(DumpMatrix base, int[] picked) {
            super(base);
            this.picked = picked;
        }

        @Override
        public int channels() {
            return picked.length;
        }

        @Override
        public void read(Block block, double[] values, int at) {
            int least = Integer.MAX_VALUE;
            int most = 0;
            boolean consecutive = true;
            for (int c = 0; c < block.channels(); c++) {
                int channel = picked[block.firstChannel() + c];
                consecutive &= channel == picked[block.firstChannel()] + c;
                least = Math.min(least, channel);
                most = Math.max(most, channel);
            }
            int width = most - least + 1;
            if (consecutive) {
                base.read(new Block(block.firstSlot(), block.slots(), least, width), values, at);
                return;
            }
            int batch = Math.max(1, BATCH_VALUES / width);
            double[] span = new double[batch * width];
            for (int done = 0; done < block.slots(); done += batch) {
                int dumps = Math.min(batch, block.slots() - done);
                base.read(new Block(block.firstSlot() + done, dumps, least, width), span, 0);
                for (int d = 0; d < dumps; d++) {
                    int to = at + (done + d) * block.channels();
                    for (int c = 0; c < block.channels(); c++) {
                        values[to + c] = span[d * width + picked[block.firstChannel() + c] - least];
                    }
                }
            }
        }
    }

    /** Linear power from logarithmic values. */
    static final class Linear extends View {
        private final double exponentPerCount;
        /** Logarithmic counts are mostly bytes, and a table is quicker than the exponential. */
        private final double[] ofBytes = new double[256];

        Linear(DumpMatrix base, double dbPerCount) {
            super(base);
            this.exponentPerCount = dbPerCount * Math.log(10) / 10;
            Arrays.setAll(ofBytes, this::power);
        }

        @Override
        public void read(Block block, double[] values, int at) {
            base.read(block, values, at);
            for (int i = at, end = at + block.size(); i < end; i++) {
                int count = (int) values[i] & 0xff;
                values[i] = count == values[i] ? ofBytes[count] : power(values[i]);
            }
        }

        private double power(double counts) {
            return NumberType.finite(Math.exp(counts * exponentPerCount));
        }
    }

    /** The dumps of one channel as the channels of one dump. */
    static final class OneSpectrum extends View {
        OneSpectrum(DumpMatrix base) {
            super(base);
        }

        @Override
        public int dumps() {
            return 1;
        }

        @Override
        public int channels() {
            return base.dumps();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            base.read(new Block(block.firstChannel(), block.channels(), 0, 1), values, at);
        }
    }

    /** The last dump first. */
    static final class Reversed extends View {
        Reversed(DumpMatrix base) {
            super(base);
        }

        @Override
        public void read(Block block, double[] values, int at) {
            int width = block.channels();
            int first = base.dumps() - block.firstSlot() - block.slots();
            base.read(new Block(first, block.slots(), block.firstChannel(), width), values, at);
            for (int low = at, high = at + block.size() - width; low < high; low += width, high -= width) {
                for (int c = 0; c < width; c++) {
                    double kept = values[low + c];
                    values[low + c] = values[high + c];
                    values[high + c] = kept;
                }
            }
        }
    }
}
