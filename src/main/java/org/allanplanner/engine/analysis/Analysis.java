package org.allanplanner.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.SavedAnalysis;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of analysing a run. Immutable. {@link #toJson} holds all of it, with the binning study and the data of
 * the pictures, and opens again without the run.
 */
public final class Analysis {
    /** One Allan spectrum, and the stability that was fitted to it. */
    public static final class Part {
        private final JsonNode document;

        private Part(JsonNode document) {
            this.document = document;
        }

        /** The measured spectrum. */
        public AllanSpectrum spectrum() {
            return new AllanSpectrum(document.path("spectrum"));
        }

        /** Whether the spectrum could be fitted. If not, a warning of the analysis says why. */
        public boolean hasStability() {
            return document.hasNonNull("stability");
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
            return Stability.fromJson(document.path("stability"));
        }
    }

    /** The result of one subband on its own. */
    public static final class Subband {
        private final JsonNode document;

        private Subband(JsonNode document) {
            this.document = document;
        }

        /** The first channel, counted from 0. */
        public int firstChannel() {
            return document.path("first_channel").asInt();
        }

        /** The channel after the last. */
        public int endChannel() {
            return document.path("end_channel").asInt();
        }

        /** The result of Eq. 1. */
        public Part totalPower() {
            return new Part(document.path("total_power"));
        }

        /** The result of Eq. 2, unless the subband has only one usable channel. */
        public Optional<Part> spectroscopic() {
            return part(document, "spectroscopic");
        }
    }

    private final ObjectNode document;

    private Analysis(ObjectNode document) {
        this.document = document;
    }

    /**
     * Opens what {@link #toJson} wrote, in this release or an earlier one.
     *
     * @throws InvalidInputException if the document is no analysis, or is damaged
     */
    public static Analysis fromJson(JsonNode document) {
        SavedAnalysis.check(document);
        return new Analysis(document.deepCopy());
    }

    /** The whole analysis, with its options and the program's version. */
    public ObjectNode toJson() {
        return document.deepCopy();
    }

    /** The options that it was made with. */
    public AnalysisOptions options() {
        return document.has("options")
                ? AnalysisOptions.fromJson(document.path("options"))
                : AnalysisOptions.defaults();
    }

    /** The stability for continuum work (Eq. 1). For a switched run it is that of the reference phases. */
    public Part totalPower() {
        return new Part(document.path("total_power"));
    }

    /** Whether the run has the two or more usable channels that {@link #spectroscopic()} needs. */
    public boolean hasSpectroscopic() {
        return document.hasNonNull("spectroscopic");
    }

    /**
     * The stability for line work (Eq. 2), with each subband taken against its own mean.
     *
     * @throws InvalidInputException unless {@link #hasSpectroscopic()}
     */
    public Part spectroscopic() {
        return part(document, "spectroscopic")
                .orElseThrow(() -> new InvalidInputException(
                        "spectroscopic",
                        "spectroscopic is missing, because Eq. 2 needs two or more channels. Use total_power."));
    }

    /** With subbands: Eq. 2 taken over the whole band, which includes platforming. */
    public Optional<Part> fullBand() {
        return part(document, "full_band");
    }

    /** The subbands that hold a usable channel, or none if the band was not divided. */
    public List<Subband> subbands() {
        return document.path("subbands").valueStream().map(Subband::new).toList();
    }

    /** For a switched run: the stability of source minus reference, spectroscopic if there are several channels. */
    public Optional<Part> differential() {
        return part(document, "differential");
    }

    /** For a switched run: the total-power stability of source minus reference. */
    public Optional<Part> differentialTotalPower() {
        return part(document, "differential_total_power");
    }

    /** What was noticed in reading, fitting and diagnosing the run. */
    public List<Warning> warnings() {
        return document.path("warnings")
                .valueStream()
                .map(item -> new Warning(
                        item.path("code").asText(), item.path("message").asText()))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Analysis that && document.equals(that.document);
    }

    @Override
    public int hashCode() {
        return document.path("total_power").hashCode();
    }

    private static Optional<Part> part(JsonNode parent, String name) {
        return parent.hasNonNull(name) ? Optional.of(new Part(parent.path(name))) : Optional.empty();
    }
}
