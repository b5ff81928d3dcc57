package org.allanplanner.app.plot;

import java.util.Arrays;
import org.allanplanner.engine.analysis.AllanSpectrum;

/** The ways to state an Allan variance. The paper's and the classical one differ by a factor of two. */
public enum VarianceConvention {
    PAPER("Allan variance (paper, no factor ½)"),
    CLASSICAL("Classical Allan variance"),
    DEVIATION("Classical Allan deviation");

    public static final String NOTE =
            "The paper's Allan variance (Ossenkopf 2008) has no factor ½, so it is about twice"
                    + " the classical one of NIST, allantools and specifications. Both are relative to the squared level.";

    private final String label;

    VarianceConvention(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    PlotAxis axis() {
        return PlotAxis.log(label, "");
    }

    /** A curve of the paper's mean square, such as a fit. */
    double[] ofMeanSquare(double... meanSquare) {
        return Arrays.stream(meanSquare)
                .map(value -> this == PAPER ? value : this == CLASSICAL ? value / 2 : Math.sqrt(value / 2))
                .toArray();
    }

    double[] values(AllanSpectrum spectrum) {
        return this == PAPER ? spectrum.variance() : ofMeanSquare(spectrum.meanSquare());
    }

    /** A root has half the relative error of its square. */
    double[] errors(AllanSpectrum spectrum) {
        double[] errors = this == PAPER ? spectrum.error() : spectrum.classicalError();
        if (this == DEVIATION) {
            double[] deviation = spectrum.classicalDeviation();
            Arrays.setAll(errors, lag -> errors[lag] / (2 * deviation[lag]));
        }
        return errors;
    }
}
