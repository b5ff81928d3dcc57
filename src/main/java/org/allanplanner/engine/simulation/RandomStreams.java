package org.allanplanner.engine.simulation;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Independent random numbers for each purpose and channel, so that a run does not depend on how it is tiled. */
final class RandomStreams {
    private RandomStreams() {}

    static RandomGenerator of(long seed, int purpose, int index) {
        long base = new SplittableRandom(seed).nextLong();
        long key = new SplittableRandom(base + ((long) purpose << 40) + index).nextLong();
        return new SplittableRandom(key).split();
    }
}
