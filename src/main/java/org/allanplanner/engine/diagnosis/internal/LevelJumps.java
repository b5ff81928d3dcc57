package org.allanplanner.engine.diagnosis.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.allanplanner.engine.fit.internal.FitPoints;
import org.allanplanner.engine.units.Quantity;

/** Sudden, lasting changes of the band mean. They are looked for on ever coarser scales, where smaller ones show. */
final class LevelJumps {
    private static final int COARSENING = 4;
    private static final int FEWEST_BLOCKS = 24;

    /** For each scale. */
    private static final double CHANCE = 0.0005;

    /** Jumps are reported only if they add this part to the Allan variance somewhere. */
    private static final double NOTICEABLE = 0.05;

    /** A jump takes the place of finer ones within it if it is this many times as large: they were only parts of it. */
    private static final double WHOLE_OVER_PARTS = 2;

    private record Jump(int slot, int blur, double change) {}

    private final RunEvidence evidence;
    private final NavigableMap<Integer, Jump> found = new TreeMap<>();
    private final List<Jump> jumps;

    /** Changes up to the given size are explained already, and are left out. */
    LevelJumps(RunEvidence evidence, DumpBlocks series, double explained) {
        this.evidence = evidence;
        for (DumpBlocks blocks = series; blocks.length() >= FEWEST_BLOCKS; blocks = coarser(blocks)) {
            search(blocks);
        }
        jumps = found.values().stream()
                .filter(jump -> Math.abs(jump.change()) > explained)
                .toList();
    }

    /** The last scales lie closer, so that a fall that lasts a twentieth of the run is sudden on one of them. */
    private static DumpBlocks coarser(DumpBlocks blocks) {
        return blocks.coarser(blocks.length() >= COARSENING * FEWEST_BLOCKS ? COARSENING : 2);
    }

    Optional<Diagnosis> warning() {
        if (!matter()) {
            return Optional.empty();
        }
        return jumps.stream()
                .max(Comparator.comparingDouble(jump -> Math.abs(jump.change())))
                .map(largest -> new Diagnosis(
                                "level_jump",
                                (jumps.size() == 1
                                                ? "The level "
                                                : "The level jumps " + jumps.size() + " times. In the largest jump it ")
                                        + (largest.change() > 0 ? "rises" : "drops") + " by "
                                        + DiagnosisWords.percent(largest.change())
                                        + when(largest)
                                        + ", which counts as drift. Unless such jumps also happen while observing, analyse only the longest"
                                        + " stretch without one (`dump_range=" + longestStretch() + "`).")
                        .curedBy("dump_range", longestStretch())
                        .at(jumps.stream().map(jump -> evidence.time(jump.slot()))));
    }

    /** The part of the mean square that the jumps make up at a point of the curve. A jump J adds about J²·⅔L/T at a lag L. */
    double share(int point) {
        FitPoints curve = evidence.totalPower().curve();
        double squares = jumps.stream()
                .mapToDouble(jump -> jump.change() * jump.change())
                .sum();
        return squares * 2 / 3 * curve.lag(point) / curve.spectrum().slots() / curve.meanSquare(point);
    }

    private boolean matter() {
        return IntStream.range(0, evidence.totalPower().curve().size()).anyMatch(point -> share(point) > NOTICEABLE);
    }

    private String when(Jump jump) {
        return jump.blur() == 1
                ? " at " + evidence.place(jump.slot())
                : " between dump " + evidence.fileDump(jump.slot() - jump.blur()) + " and dump "
                        + evidence.fileDump(jump.slot() + jump.blur()) + " (near "
                        + Quantity.TIME.format(evidence.time(jump.slot())) + ")";
    }

    private void search(DumpBlocks blocks) {
        RobustScatter steps = RobustScatter.of(blocks.length(), block -> step(blocks, block));
        // Neighbouring steps share blocks, so they tell less about the scatter than their number suggests.
        double limit = steps.sigma() * new RobustScatter(0, 1, steps.count() * 2 / 3).reach(blocks.length(), CHANCE);
        for (int block = 2; block < blocks.length() - 1; block++) {
            if (Math.abs(step(blocks, block) - steps.median()) > limit && standsAlone(blocks, block, steps.median())) {
                int slot = block * blocks.size();
                double change = blocks.mean(block + 1) - blocks.mean(block - 2) - 1.5 * steps.median();
                Map<Integer, Jump> within =
                        found.subMap(slot - 2 * blocks.size(), true, slot + 2 * blocks.size(), true);
                double parts = within.values().stream()
                        .mapToDouble(jump -> Math.abs(jump.change()))
                        .sum();
                if (Math.abs(change) > WHOLE_OVER_PARTS * parts) {
                    within.clear();
                    found.put(slot, new Jump(slot, blocks.size() == 1 ? 1 : 2 * blocks.size(), change));
                }
            }
        }
    }

    /** A jump is the largest step around, and the level neither comes back from it nor runs on. */
    private static boolean standsAlone(DumpBlocks blocks, int block, double usual) {
        double size = Math.abs(step(blocks, block) - usual);
        for (int distance = -3; distance <= 3; distance++) {
            double allowed = Math.abs(distance) <= 1 ? size : size / 2;
            if (Math.abs(step(blocks, block + distance) - usual) > allowed) {
                return false;
            }
        }
        return true;
    }

    /** The mean of the two blocks from this one on, minus that of the two before. */
    private static double step(DumpBlocks blocks, int block) {
        if (block < 2 || block + 1 >= blocks.length()) {
            return Double.NaN;
        }
        return (blocks.mean(block) + blocks.mean(block + 1) - blocks.mean(block - 1) - blocks.mean(block - 2)) / 2;
    }

    private String longestStretch() {
        int bestFrom = 0;
        int bestTo = 0;
        int from = 0;
        for (int i = 0; i <= jumps.size(); i++) {
            Jump next = i < jumps.size() ? jumps.get(i) : new Jump(evidence.bandMean().length, 0, 0);
            int to = next.slot() - next.blur();
            if (to - from > bestTo - bestFrom) {
                bestFrom = from;
                bestTo = to;
            }
            from = next.slot() + next.blur();
        }
        return evidence.fileDump(bestFrom) + ":" + evidence.fileDump(bestTo);
    }
}
