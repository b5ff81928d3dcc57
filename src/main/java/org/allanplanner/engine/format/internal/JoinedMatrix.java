package org.allanplanner.engine.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.run.Block;

/** Stretches of other matrices, one after the other. */
final class JoinedMatrix implements DumpMatrix {
    private final List<Stretch> stretches = new ArrayList<>();
    private final int[] starts;

    /** So many dumps of a matrix, from one on. */
    record Stretch(DumpMatrix values, int first, int dumps) {}

    JoinedMatrix(List<Stretch> pieces) {
        for (Stretch piece : pieces) {
            Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
            if (last != null && last.values.equals(piece.values) && last.first + last.dumps == piece.first) {
                stretches.set(stretches.size() - 1, new Stretch(last.values, last.first, last.dumps + piece.dumps));
            } else {
                stretches.add(piece);
            }
        }
        starts = new int[stretches.size() + 1];
        for (int at = 0; at < stretches.size(); at++) {
            starts[at + 1] = starts[at] + stretches.get(at).dumps;
        }
    }

    @Override
    public int dumps() {
        return starts[stretches.size()];
    }

    @Override
    public int channels() {
        return stretches.get(0).values.channels();
    }

    @Override
    public void read(Block block, double[] values, int at) {
        int found = Arrays.binarySearch(starts, block.firstSlot());
        int done = 0;
        for (int index = found >= 0 ? found : -found - 2; done < block.slots(); index++) {
            Stretch stretch = stretches.get(index);
            int skipped = block.firstSlot() + done - starts[index];
            int count = Math.min(block.slots() - done, stretch.dumps - skipped);
            stretch.values.read(
                    new Block(stretch.first + skipped, count, block.firstChannel(), block.channels()),
                    values,
                    at + done * block.channels());
            done += count;
        }
    }
}
