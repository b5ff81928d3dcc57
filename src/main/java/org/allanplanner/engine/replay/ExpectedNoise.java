package org.allanplanner.engine.replay;

import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.BinnedCurve;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.TermSum;
import org.allanplanner.engine.planning.NoiseModel;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.jspecify.annotations.Nullable;

/**
 * The noise that a plan's model gives one polarisation at the plan's binning: the measured curve if the plan rests on
 * it, and otherwise the single law.
 *
 * @param terms with no read-out loss
 * @param removed the part of the terms that Eq. 2 took from the run that they were measured on
 * @param duty the exposure over the dump time that the plan allows for
 * @param filterTime the time constant of a filter in the detector, or 0
 */
record ExpectedNoise(TermSum terms, TermSum removed, double duty, double filterTime) {
    /** Null if the model has no fluctuation bandwidth. */
    static @Nullable ExpectedNoise of(Plan plan) {
        Stability stability = plan.request().stability();
        double duty = stability.dutyCycle().orElse(1);
        MeasuredTerms measured = MeasuredTerms.of(stability).orElse(null);
        if (measured != null && plan.noiseModel() == NoiseModel.WHOLE_CYCLES) {
            BinnedCurve curve =
                    measured.at(plan.binning(), stability.channelSpacing().orElse(Double.NaN));
            return curve.bandwidthKnown()
                    ? new ExpectedNoise(curve.terms(), measured.removed(), duty, curve.filterTime())
                    : null;
        }
        if (stability.fluctuationBandwidth().isEmpty()) {
            return null;
        }
        Stability law = Planner.plan(PlanRequest.of(
                                stability.withoutTerms().withDutyCycle(1),
                                plan.request().deadTime())
                        .withBinning(plan.binning()))
                .effectiveStability();
        TermSum terms = TermSum.oneLaw(law.fluctuationBandwidth().orElseThrow(), law.allanTime(), law.alpha());
        return new ExpectedNoise(terms, terms.times(0), duty, 0);
    }
}
