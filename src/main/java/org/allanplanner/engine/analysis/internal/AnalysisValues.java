package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.allanplanner.engine.analysis.internal.binning.BinningValues;
import org.allanplanner.engine.analysis.internal.fitting.PartValues;
import org.allanplanner.engine.analysis.internal.pictures.PictureValues;
import org.allanplanner.engine.analysis.internal.requirement.RequirementValues;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.internal.NullIfAbsent;

/**
 * All that an analysis found. {@link AnalysisJson} makes a field of the document of each component, here and in the
 * records within, so renaming one changes the saved format. A number that is not known is NaN.
 */
public record AnalysisValues(
        String version,
        JsonNode options,
        RunValues run,
        Optional<Integer> channel,
        PartValues totalPower,
        @NullIfAbsent Optional<PartValues> spectroscopic,
        Optional<PartValues> fullBand,
        Optional<List<SubbandValues>> subbands,
        Optional<BinningValues> binning,
        Optional<PictureValues> pictures,
        Optional<PartValues> differential,
        Optional<PartValues> differentialTotalPower,
        Optional<RequirementValues> requirement,
        List<Diagnosis> warnings,
        Optional<FileValues> file) {
    public record RunValues(
            String format,
            int dumps,
            int channels,
            int flaggedChannels,
            double dumpTimeS,
            int flaggedDumps,
            int maskedChannels,
            long missingValues,
            int pauses,
            int analysedDumps,
            int analysedChannels,
            double durationS,
            String flaggedChannelRanges,
            double exposureS,
            double channelSpacingHz,
            double cycleTimeS) {
        /** The unit of the lags: a dump, or a cycle of a switched run. */
        double stepS() {
            return Double.isNaN(cycleTimeS) ? dumpTimeS : cycleTimeS;
        }
    }

    public record SubbandValues(
            int firstChannel,
            int endChannel,
            PartValues totalPower,
            @NullIfAbsent Optional<PartValues> spectroscopic) {}

    /** For a run in several files, the bytes and the checksum are those of all its parts. */
    public record FileValues(
            String name,
            long bytes,
            String sha256,
            Optional<List<StoredPart>> parts,
            JsonNode options,
            Map<String, String> guessed) {}

    public record StoredPart(String name, long bytes, String sha256) {}

    /** The same, with the file that the run was read from. */
    AnalysisValues from(FileValues origin) {
        return new AnalysisValues(
                version,
                options,
                run,
                channel,
                totalPower,
                spectroscopic,
                fullBand,
                subbands,
                binning,
                pictures,
                differential,
                differentialTotalPower,
                requirement,
                warnings,
                Optional.of(origin));
    }
}
