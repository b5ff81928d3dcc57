package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Analysis.Part;
import org.allanplanner.engine.diagnosis.internal.WarningRanks;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.model.Stability.AlphaIs;
import org.allanplanner.engine.units.Quantity;

/** What an analysis found, in words. The command line and the screen show the same sentences. */
public final class Verdict {
    /** What to say of an analysis that is {@linkplain #inDoubt in doubt}. */
    public static final String CAUTION = "These figures may be far off. Read the warnings below.";

    /** Platforming is worth a sentence when it shortens the Allan time to less than this part. */
    private static final double PLATFORMING = 0.7;

    /** An interval whose ends lie further apart than this factor leaves even the order of magnitude open. */
    private static final double VAGUE = 100;

    private Verdict() {}

    /** One paragraph for each kind of stability, with the one that a plan takes by default first. */
    public static List<String> of(Analysis analysis) {
        List<String> paragraphs = new ArrayList<>();
        if (analysis.hasSpectroscopic()) {
            paragraphs.add(of("For spectral lines", analysis.spectroscopic()));
        }
        paragraphs.add(of(
                analysis.hasSpectroscopic() ? "For continuum (total power)" : "In total power", analysis.totalPower()));
        analysis.fullBand()
                .filter(band -> findsPlatforming(analysis))
                .ifPresent(
                        band -> paragraphs.add("The subbands drift against each other (platforming): across the whole"
                                + " band the Allan time is only " + allanTime(band.stability()) + "."));
        analysis.differential().ifPresent(part -> paragraphs.add(of("For source minus reference", part)));
        return paragraphs;
    }

    /** Whether it has figures, and a warning after which they may be far off. */
    public static boolean inDoubt(Analysis analysis) {
        return AnalysisTables.parts(analysis).values().stream().anyMatch(Part::hasStability)
                && WarningRanks.anyGrave(analysis.warnings());
    }

    /** Whether the subbands drift against each other enough for the verdict to say so. */
    public static boolean findsPlatforming(Analysis analysis) {
        return analysis.hasSpectroscopic()
                && analysis.fullBand()
                        .filter(band -> platforms(band, analysis.spectroscopic()))
                        .isPresent();
    }

    /** The paragraph on one spectrum, which starts with the given words. */
    public static String of(String opening, Part part) {
        if (!part.hasStability()) {
            return opening + ", the stability is not measurable from this run.";
        }
        Stability stability = part.stability();
        String time = Quantity.TIME.format(stability.allanTime());
        String finding = switch (stability.allanTimeIs()) {
            case MEASURED ->
                "drift equals the radiometric noise after t_A′ = " + time
                        + stability
                                .allanTimeInterval()
                                .map(range -> " (68 %: " + Quantity.TIME.format(range.low()) + " to "
                                        + Quantity.TIME.format(range.high()) + ")")
                                .orElse("");
            case LOWER_LIMIT -> "the receiver is stable for at least " + time + ": t_A′ is only a lower limit";
            case UPPER_LIMIT -> "drift dominates from the shortest lag on: t_A′ is at most " + time;
        };
        String alpha = Quantity.NUMBER.format(stability.alpha());
        String index = stability.alphaIs() == AlphaIs.ASSUMED
                ? "The drift index could not be measured, so α = " + alpha + " is assumed"
                : "The drift index is α = " + alpha;
        String bandwidth = stability.fluctuationBandwidth().isPresent()
                ? "; the fluctuation bandwidth is "
                        + Quantity.FREQUENCY.format(
                                stability.fluctuationBandwidth().getAsDouble())
                : "; the fluctuation bandwidth is not measurable";
        boolean vague = stability.allanTimeIs() == AllanTimeIs.MEASURED
                && stability
                        .allanTimeInterval()
                        .filter(range -> range.high() > VAGUE * range.low())
                        .isPresent();
        return opening + ", " + finding + (vague ? ". That range is so wide that t_A′ is hardly measured. " : ". ")
                + index + bandwidth + ".";
    }

    /** The Allan time with its unit, and with ≥ or ≤ before a limit. */
    public static String allanTime(Stability stability) {
        return sign(stability.allanTimeIs()) + Quantity.TIME.format(stability.allanTime());
    }

    static String sign(AllanTimeIs status) {
        return switch (status) {
            case MEASURED -> "";
            case LOWER_LIMIT -> "≥ ";
            case UPPER_LIMIT -> "≤ ";
        };
    }

    private static boolean platforms(Part band, Part subbands) {
        return band.hasStability()
                && subbands.hasStability()
                && band.stability().allanTimeIs() != AllanTimeIs.LOWER_LIMIT
                && band.stability().allanTime()
                        < PLATFORMING * subbands.stability().allanTime();
    }
}
