package org.allanplanner.engine.fit.internal;

import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * Eq. 14 fitted to one spectrum.
 *
 * @param curve the points that were fitted
 * @param stability null if the run cannot tell; a warning then says why
 * @param law the fitted curve as measured; null exactly when the stability is
 * @param sharing how far the channels move together
 * @param misfit null unless a full fit found that the curve is no single power law
 * @param warnings why a value is a limit or missing, and what would measure it. They do not name the normalisation.
 */
public record PowerLawFit(
        FitPoints curve,
        FitOptions options,
        @Nullable Stability stability,
        @Nullable PowerLaw law,
        ChannelSharing sharing,
        @Nullable Misfit misfit,
        List<Warning> warnings) {

    static PowerLawFit impossible(FitPoints curve, FitOptions options, Warning why) {
        return new PowerLawFit(curve, options, null, null, new ChannelSharing(1, 1), null, List.of(why));
    }

    /** The radiometric variance as measured, before Eq. 16. It is NaN if B is not known. */
    public double radiometric(double lagS) {
        boolean known = stability != null && stability.fluctuationBandwidth().isPresent();
        return law != null && known ? Math.exp(law.logWhite()) / dumps(lagS) : Double.NaN;
    }

    /** The fitted mean square as measured, before Eq. 16. It is NaN if there is no fit. */
    public double model(double lagS) {
        return law == null ? Double.NaN : Math.exp(law.logLevel(Math.log(dumps(lagS)))) / dumps(lagS);
    }

    /**
     * Eq. 16: a measured variance as it would be without read-out dead time. The fitted radiometric term stands in for
     * the paper's first lag, which may hold drift. It is NaN if B is not known.
     */
    public double corrected(double lagS, double variance) {
        return variance - (1 - options.duty()) * radiometric(lagS);
    }

    /**
     * Eq. 18: the error of a measured t_A′ from the error of the spectrum there, which is Eq. 9 interpolated between the
     * two nearest lags. The factor is 2/α, not the printed 1/α, because at t_A′ only half of the variance is drift.
     */
    public @Nullable Double allanTimeErrorS() {
        if (stability == null || stability.allanTimeIs() != Stability.AllanTimeIs.MEASURED) {
            return null;
        }
        double lag = dumps(stability.allanTime());
        if (lag < curve.lag(0) || lag > curve.lag(curve.size() - 1)) {
            return null;
        }
        int above = 1;
        while (curve.lag(above) < lag) {
            above++;
        }
        double part = (Math.log(lag) - curve.logLag(above - 1)) / (curve.logLag(above) - curve.logLag(above - 1));
        double sharing = (1 - part) * curve.sharing(above - 1) + part * curve.sharing(above);
        double relative = Math.sqrt(2 * sharing * lag / curve.spectrum().slots());
        // Eq. 16 lowers the variance at t_A′ from 1 + duty to 2·duty radiometric units, and leaves its error.
        double afterDeadTime = (1 + options.duty()) / (2 * options.duty());
        return stability.allanTime() * 2 / stability.alpha() * relative * afterDeadTime;
    }

    /** The classical Allan minimum time (Eq. 17), if t_A′ was measured and α is above 1. */
    public @Nullable Double allanMinimumTimeS() {
        if (stability == null
                || stability.allanTimeIs() != Stability.AllanTimeIs.MEASURED
                || stability.allanMinimumTime().isEmpty()) {
            return null;
        }
        return stability.allanMinimumTime().getAsDouble();
    }

    private double dumps(double lagS) {
        return lagS / curve.spectrum().dumpTime();
    }
}
