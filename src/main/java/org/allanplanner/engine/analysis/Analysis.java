package org.allanplanner.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.AnalysisJson;
import org.allanplanner.engine.analysis.internal.AnalysisValues;
import org.allanplanner.engine.analysis.internal.AnalysisValues.SubbandValues;
import org.allanplanner.engine.analysis.internal.fitting.PartValues;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of analysing a run. Immutable. {@link #toJson} holds all of it, with the binning study and the data of
 * the pictures, and opens again without the run.
 */
public final class Analysis {
    /** One Allan spectrum, and the stability that was fitted to it. */
    public static final class Part {
        private final PartValues values;

        private Part(PartValues values) {
            this.values = values;
        }

        /** The measured spectrum. */
        public AllanSpectrum spectrum() {
            return new AllanSpectrum(values.spectrum());
        }

        /** Whether the spectrum could be fitted. If not, a warning of the analysis says why. */
        public boolean hasStability() {
            return values.stability().isPresent();
        }

        /**
         * What a plan takes. Its Allan time may be only a limit.
         *
         * @throws InvalidInputException unless {@link #hasStability()}
         */
        public Stability stability() {
            if (!hasStability()) {
                throw new InvalidInputException(
                        "stability",
                        "stability is missing, because the spectrum could not be fitted. The warnings of the analysis"
                                + " say why.");
            }
            return values.stability().orElseThrow();
        }

        /** The fitted curve, if the spectrum could be fitted. */
        public Optional<SpectrumFit> fit() {
            return values.fit().map(SpectrumFit::new);
        }

        /** The other averages over the channels, if there are several. */
        public Optional<SpectrumAverages> averages() {
            return values.averages().map(SpectrumAverages::new);
        }
    }

    /** The result of one subband on its own. */
    public static final class Subband {
        private final SubbandValues values;

        private Subband(SubbandValues values) {
            this.values = values;
        }

        /** The first channel, counted from 0. */
        public int firstChannel() {
            return values.firstChannel();
        }

        /** The channel after the last. */
        public int endChannel() {
            return values.endChannel();
        }

        /** The result of Eq. 1. */
        public Part totalPower() {
            return new Part(values.totalPower());
        }

        /** The result of Eq. 2, unless the subband has only one usable channel. */
        public Optional<Part> spectroscopic() {
            return values.spectroscopic().map(Part::new);
        }
    }

    /** Kept as it was opened, since it may have fields of a later release. */
    private final ObjectNode document;

    private final AnalysisValues values;

    private Analysis(ObjectNode document, AnalysisValues values) {
        this.document = document;
        this.values = values;
    }

    /**
     * Opens what {@link #toJson} wrote, in this release or an earlier one.
     *
     * @throws InvalidInputException if the document is no analysis, or is damaged
     */
    public static Analysis fromJson(JsonNode document) {
        AnalysisValues values = AnalysisJson.read(document);
        return new Analysis(document.deepCopy(), values);
    }

    /** The whole analysis, with its options and the program's version. */
    public ObjectNode toJson() {
        return document.deepCopy();
    }

    /** The options that it was made with. */
    public AnalysisOptions options() {
        return AnalysisOptions.fromJson(CheckedOptions.ofSaved(values.options()).toJson());
    }

    /** The release of the program that made it. */
    public String version() {
        return values.version();
    }

    /** What was analysed, and what was left out. */
    public AnalysedRun run() {
        return new AnalysedRun(values.run());
    }

    /** The file with its checksum, if the analysis started from a file. */
    public Optional<AnalysedFile> file() {
        return values.file().map(AnalysedFile::new);
    }

    /** For the result of {@link Analyser#channel}: the channel, or the first of its bin. */
    public OptionalInt channel() {
        return values.channel().map(OptionalInt::of).orElseGet(OptionalInt::empty);
    }

    /** The stability for continuum work (Eq. 1). For a switched run it is that of the reference phases. */
    public Part totalPower() {
        return new Part(values.totalPower());
    }

    /** Whether the run has the two or more usable channels that {@link #spectroscopic()} needs. */
    public boolean hasSpectroscopic() {
        return values.spectroscopic().isPresent();
    }

    /**
     * The stability for line work (Eq. 2), with each subband taken against its own mean.
     *
     * @throws InvalidInputException unless {@link #hasSpectroscopic()}
     */
    public Part spectroscopic() {
        return values.spectroscopic()
                .map(Part::new)
                .orElseThrow(() -> new InvalidInputException(
                        "spectroscopic",
                        "spectroscopic is missing, because it needs two or more channels. Use total_power."));
    }

    /** With subbands: Eq. 2 taken over the whole band, which includes platforming. */
    public Optional<Part> fullBand() {
        return values.fullBand().map(Part::new);
    }

    /** The subbands that hold a usable channel, or none if the band was not divided. */
    public List<Subband> subbands() {
        return values.subbands().orElse(List.of()).stream().map(Subband::new).toList();
    }

    /** For a switched run: the stability of source minus reference, spectroscopic if there are several channels. */
    public Optional<Part> differential() {
        return values.differential().map(Part::new);
    }

    /** For a switched run: the total-power stability of source minus reference. */
    public Optional<Part> differentialTotalPower() {
        return values.differentialTotalPower().map(Part::new);
    }

    /** The binning study, if it was wanted and the run has several channels. */
    public Optional<Binning> binning() {
        return values.binning().map(Binning::new);
    }

    /** The data of the pictures, unless the options left them out. */
    public Optional<Pictures> pictures() {
        return values.pictures().map(Pictures::new);
    }

    /** The same without its pictures, which take most of its memory. */
    public Analysis withoutPictures() {
        return fromJson(AnalysisJson.brief(document));
    }

    /** How the run fares against the requirement, if the options held one. */
    public Optional<Requirement> requirement() {
        return values.requirement().map(Requirement::new);
    }

    /**
     * The same, held against the requirement among these options in place of its own. This needs no run, so an end of a
     * limit that the spectrum lacks is interpolated between close lags.
     */
    public Analysis heldAgainst(AnalysisOptions options) {
        return fromJson(AnalysisJson.judged(document, values, CheckedOptions.of(options.toJson())));
    }

    /** What was noticed in reading, fitting and diagnosing the run, the gravest first. */
    public List<Warning> warnings() {
        return values.warnings().stream().map(Diagnosis::warning).toList();
    }

    /** Where the jumps, spikes, periods and ripples of those warnings lie. */
    public DisturbanceMarks marks() {
        return new DisturbanceMarks(values.warnings());
    }

    /** The remedy of each warning that has one, in the order of the warnings. */
    public Map<Warning, Remedy> remedies() {
        Map<Warning, Remedy> remedies = new LinkedHashMap<>();
        values.warnings()
                .forEach(
                        found -> AnalysisJson.remedy(found).ifPresent(remedy -> remedies.put(found.warning(), remedy)));
        return Collections.unmodifiableMap(remedies);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Analysis that && document.equals(that.document);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values.totalPower().spectrum().variance());
    }

    static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
