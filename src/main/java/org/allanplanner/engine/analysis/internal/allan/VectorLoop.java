package org.allanplanner.engine.analysis.internal.allan;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loop on the processor's vectors, which run along time. Only {@link PlainLoops} may name this class, and only
 * as a text, since the Vector API may be absent. The order of a sum, and so its last digit, depends on the vectors' width.
 */
final class VectorLoop implements PlainLoop {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    VectorLoop() {
        if (SPECIES.length() < 2) {
            throw new UnsupportedOperationException("The processor has no vectors of doubles");
        }
    }

    @Override
    public void filterMean(double[] sums, FilterChunk chunk) {
        int start = chunk.windows.from;
        int middle = start + chunk.windows.lag;
        int end = middle + chunk.windows.lag;
        int count = SPECIES.loopBound(chunk.windows.count);
        double[] mean = chunk.mean;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector squares = sum;
        for (int j = 0; j < count; j += SPECIES.length()) {
            DoubleVector centre = DoubleVector.fromArray(SPECIES, sums, middle + j);
            DoubleVector m = DoubleVector.fromArray(SPECIES, sums, end + j)
                    .sub(centre)
                    .sub(centre.sub(DoubleVector.fromArray(SPECIES, sums, start + j)));
            m.intoArray(mean, j);
            sum = sum.add(m);
            squares = m.fma(m, squares);
        }
        chunk.meanSum += sum.reduceLanes(VectorOperators.ADD);
        chunk.meanSquares += squares.reduceLanes(VectorOperators.ADD);
        ScalarLoop.filterMeanFrom(count, sums, chunk);
    }

    /** Vectors stay in registers only within one compiled method, so nothing here may be moved to a helper. */
    @Override
    public void addPair(double[] a, double[] b, FilterChunk chunk, FilterMoments out, int channel) {
        int start = chunk.windows.from;
        int middle = start + chunk.windows.lag;
        int end = middle + chunk.windows.lag;
        int count = SPECIES.loopBound(chunk.windows.count);
        double[] mean = chunk.mean;
        double[] power = chunk.power;
        DoubleVector minusTwo = DoubleVector.broadcast(SPECIES, -2);
        DoubleVector sumA = DoubleVector.zero(SPECIES);
        DoubleVector sumB = sumA;
        DoubleVector zzA = sumA;
        DoubleVector zzB = sumA;
        DoubleVector zmA = sumA;
        DoubleVector zmB = sumA;
        DoubleVector product = sumA;
        for (int j = 0; j < count; j += SPECIES.length()) {
            DoubleVector endsA =
                    DoubleVector.fromArray(SPECIES, a, start + j).add(DoubleVector.fromArray(SPECIES, a, end + j));
            DoubleVector endsB =
                    DoubleVector.fromArray(SPECIES, b, start + j).add(DoubleVector.fromArray(SPECIES, b, end + j));
            DoubleVector zA = DoubleVector.fromArray(SPECIES, a, middle + j).fma(minusTwo, endsA);
            DoubleVector zB = DoubleVector.fromArray(SPECIES, b, middle + j).fma(minusTwo, endsB);
            DoubleVector m = DoubleVector.fromArray(SPECIES, mean, j);
            sumA = sumA.add(zA);
            sumB = sumB.add(zB);
            zzA = zA.fma(zA, zzA);
            zzB = zB.fma(zB, zzB);
            zmA = zA.fma(m, zmA);
            zmB = zB.fma(m, zmB);
            product = zA.fma(zB, product);
            zB.fma(zB, zA.fma(zA, DoubleVector.fromArray(SPECIES, power, j))).intoArray(power, j);
        }
        double oneSum = sumA.reduceLanes(VectorOperators.ADD);
        double otherSum = sumB.reduceLanes(VectorOperators.ADD);
        double oneZz = zzA.reduceLanes(VectorOperators.ADD);
        double otherZz = zzB.reduceLanes(VectorOperators.ADD);
        double oneZm = zmA.reduceLanes(VectorOperators.ADD);
        double otherZm = zmB.reduceLanes(VectorOperators.ADD);
        double both = product.reduceLanes(VectorOperators.ADD);
        out.add(channel, oneSum, oneZz, oneZm);
        out.add(channel + 1, otherSum, otherZz, otherZm);
        out.addPair(channel, oneSum + otherSum, oneZz + 2 * both + otherZz, oneZm + otherZm);
        if (count < chunk.windows.count) {
            ScalarLoop.addPairFrom(count, a, b, chunk, out, channel);
        }
    }
}
