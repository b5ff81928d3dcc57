package org.allanplanner.engine.campaign;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;

/**
 * What a run's stability costs when position switching at the best phase length. By Eq. 26 the time to reach an rms
 * goes as (noise against ideal)² / B_Fl, for one system temperature.
 */
public final class ObservingCost {
    private final double phaseLength;
    private final double timeVsIdeal;
    private final double time;

    private ObservingCost(double phaseLength, double timeVsIdeal, double time) {
        this.phaseLength = phaseLength;
        this.timeVsIdeal = timeVsIdeal;
        this.time = time;
    }

    /** The cost with its time in no particular unit; none if the spectrum gives nothing to plan with. */
    static Optional<ObservingCost> of(Analysis.Part part, double deadTime) {
        if (!part.hasStability() || part.spectrum().lags().length == 0) {
            return Optional.empty();
        }
        try {
            Plan plan = Planner.plan(PlanRequest.of(part.stability(), deadTime));
            double timeVsIdeal = Math.pow(plan.noiseVsIdeal(), 2);
            double bandwidth = part.stability().fluctuationBandwidth().orElseGet(() -> bandwidthOfDrift(part));
            return Optional.of(new ObservingCost(plan.phaseLength(), timeVsIdeal, timeVsIdeal / bandwidth))
                    .filter(cost -> cost.time > 0 && Double.isFinite(cost.time));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    ObservingCost relativeTo(ObservingCost best) {
        return new ObservingCost(phaseLength, timeVsIdeal, time / best.time);
    }

    /** The best phase length in seconds; 0 for "as short as possible". */
    public double phaseLength() {
        return phaseLength;
    }

    /**
     * The time to reach an rms, over that of the same receiver with no drift and no dead time. It is only a limit if
     * t_A′ is one.
     */
    public double timeVsIdeal() {
        return timeVsIdeal;
    }

    /** The same time over that of the best run of the comparison. This also counts a difference in B_Fl. */
    public double timeVsBest() {
        return time;
    }

    /**
     * Where drift hides the radiometric noise, the spectrum still gives the size of the drift. This is the bandwidth with
     * which Eq. 14 has that size: the drift term at t_A′ is 2 / (B_Fl · t_A′).
     */
    private static double bandwidthOfDrift(Analysis.Part part) {
        Stability stability = part.stability();
        double[] lags = part.spectrum().lags();
        int nearest = IntStream.range(0, lags.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(Math.log(lags[i] / stability.allanTime()))))
                .orElseThrow();
        double drift = part.fit().map(fit -> fit.model()[nearest]).orElse(Double.NaN)
                * Math.pow(stability.allanTime() / lags[nearest], stability.alpha() - 1);
        return 2 / (stability.allanTime() * drift);
    }
}
