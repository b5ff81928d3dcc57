package org.allanplanner.engine.analysis.internal.allan;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;

/** The paper's convolution by Fourier transform. Each call transforms the whole series, so ask for all positions. */
final class FourierSeries implements SummableSeries {
    /** The transform for series of one length, which each thread shares. */
    static final class Transform {
        private final int slots;
        private final int size;
        private final DoubleFFT_1D fft;
        private final ThreadLocal<Box> lastBox = ThreadLocal.withInitial(() -> new Box(0, new double[0]));

        Transform(int slots) {
            this.slots = slots;
            size = Integer.highestOneBit(slots - 1) * 2;
            fft = new DoubleFFT_1D(size);
        }

        /** Transforms a series, in which NaN counts as 0. */
        SummableSeries of(IntToDoubleFunction value) {
            double[] spectrum = new double[size];
            for (int slot = 0; slot < slots; slot++) {
                double read = value.applyAsDouble(slot);
                spectrum[slot] = Double.isNaN(read) ? 0 : read;
            }
            fft.realForward(spectrum);
            return new FourierSeries(this, spectrum);
        }

        private double[] box(int lag) {
            Box box = lastBox.get();
            if (box.lag() != lag) {
                box = new Box(lag, new double[size]);
                Arrays.fill(box.spectrum(), 0, lag, 1);
                fft.realForward(box.spectrum());
                lastBox.set(box);
            }
            return box.spectrum();
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Box(int lag, double[] spectrum) {}

    private final Transform transform;
    private final double[] spectrum;

    private FourierSeries(Transform transform, double[] spectrum) {
        this.transform = transform;
        this.spectrum = spectrum;
    }

    /** Correlates with a box of one lag. Positions inside the run never meet the transform's wrap-around. */
    @Override
    public void halves(FilterWindows at) {
        double[] box = transform.box(at.lag);
        double[] sums = new double[spectrum.length];
        // JTransforms packs the two real terms, of the zero and the Nyquist frequency, first.
        sums[0] = spectrum[0] * box[0];
        sums[1] = spectrum[1] * box[1];
        for (int i = 2; i < sums.length; i += 2) {
            sums[i] = spectrum[i] * box[i] + spectrum[i + 1] * box[i + 1];
            sums[i + 1] = spectrum[i + 1] * box[i] - spectrum[i] * box[i + 1];
        }
        transform.fft.realInverse(sums, true);
        System.arraycopy(sums, at.from, at.earlier, 0, at.count);
        System.arraycopy(sums, at.from + at.lag, at.later, 0, at.count);
    }
}
