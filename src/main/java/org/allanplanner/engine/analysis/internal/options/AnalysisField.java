package org.allanplanner.engine.analysis.internal.options;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.internal.InputType;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.model.Stability.MeasuredOn;
import org.allanplanner.engine.units.Quantity;

/**
 * The options of an analysis, each declared once. A constant's name in lower case is its name in documents.
 * {@link CheckedOptions} reads them.
 */
@SuppressWarnings("ImmutableEnumChecker") // An InputType is immutable.
public enum AnalysisField implements InputField {
    TIME_RANGE_S(
            Section.PART,
            "Time range",
            "--time-range A:B",
            text(),
            "",
            "Only this stretch of the run, in time from its start, like 100s:900s."),
    DUMP_RANGE(
            Section.PART,
            "Dump range",
            "--dump-range A:B",
            text(),
            "",
            "Only these dumps, like 1000:36000. They are counted from 0, and the end is left out."),
    CHANNEL_RANGE(
            Section.PART,
            "Channel range",
            "--channel-range A:B",
            text(),
            "",
            "Only these channels, like 100:1900 or 1.42GHz:1.43GHz."),
    MASK(
            Section.PART,
            "Masked channels",
            "--mask 3,10:20",
            list(),
            "",
            "Channels and ranges to leave out, like 3,10:20 or 1420.3MHz:1420.5MHz."),
    SUBBANDS(
            Section.PART,
            "Subband edges",
            "--subbands 860,2708",
            list(),
            "",
            "The first channel of each subband but the first, like 860,2708."),
    BIN(
            Section.PART,
            "Binning",
            "--bin N",
            InputType.integer(1, IndexRange.LARGEST),
            "1",
            "How many neighbouring channels to average first."),
    MEASURED_ON(
            Section.MEASUREMENT,
            "Measured on",
            "--measured-on NAME",
            InputType.choice(MeasuredOn.values()),
            "",
            "What the receiver looked at. A load leaves out the atmosphere's drift."),
    ZERO_LEVEL(
            Section.MEASUREMENT,
            "Zero level",
            "--zero-level X",
            list(),
            "0",
            "The reading without any signal: one number, or one for each channel."),
    SWITCH_PATTERN(
            Section.MEASUREMENT,
            "Switching pattern",
            "--switch-pattern RSSR",
            text(),
            "",
            "One cycle of a switched run, like RSSR: R for reference, S for source and X for neither."),
    SWITCH_PHASE_DUMPS(
            Section.MEASUREMENT,
            "Dumps per phase",
            "--switch-phase-dumps N",
            InputType.integer(1, 1_000_000),
            "1",
            "How many dumps each letter of the pattern lasts."),
    SCHEME(
            Section.SPECTRUM,
            "Scheme",
            "--scheme NAME",
            InputType.choice(Scheme.values()),
            "full",
            "The full convolution, the same by Fourier transform, or steps of one lag."),
    START_FRAME(
            Section.SPECTRUM,
            "Start frame",
            "--start-frame N",
            InputType.integer(0, IndexRange.LARGEST),
            "0",
            "The dump at which the sampled scheme starts."),
    AVERAGE(
            Section.SPECTRUM,
            "Average",
            "--average NAME",
            InputType.choice(Average.values()),
            "grand",
            "How the channels become one spectrum (Eqs. 11–13)."),
    LAGS(
            Section.SPECTRUM,
            "Lags",
            "--lags 1,2,8",
            list(),
            "",
            "The lags in dumps, like 1,2,8. Without this they reach a third of the run."),
    FIT_LAGS(
            Section.FIT,
            "Fitted lags",
            "--fit-lags A:B",
            text(),
            "",
            "The shortest and the longest lag to fit, in dumps like 4:500, or as times like 2s:100s."),
    ASSUMED_ALPHA(
            Section.FIT,
            "Assumed drift index",
            "--assumed-alpha X",
            InputType.number(Quantity.NUMBER, 0, 3),
            "2",
            "The drift index to take where the run measures none."),
    FLUCTUATION_BANDWIDTH_HZ(
            Section.FIT,
            "Known bandwidth",
            "--bandwidth FREQ",
            InputType.number(Quantity.FREQUENCY, 1e-3, 1e15),
            "",
            "The fluctuation bandwidth, like 2.1 MHz, for a run in which drift hides the radiometric noise."),
    REQUIRE(
            Section.REQUIREMENT,
            "Requirement",
            "--require A:B:LIMIT",
            list(),
            "",
            "The classical Allan variance must not exceed a limit between two lags, like 0.05s:100s:5e-7, or at one lag,"
                    + " like 300s:4e-6. Put commas between several."),
    USE(
            Section.REQUIREMENT,
            "Applies to",
            "--use NAME",
            InputType.choice(JudgedSpectrum.values()),
            "",
            "The result that is held against the requirement, or compared. A requirement holds for total power unless"
                    + " this says otherwise."),
    PICTURES(
            Section.OUTPUT,
            "Pictures",
            "--no-pictures",
            InputType.of(Shape.BOOLEAN),
            "true",
            "Whether to keep the data of the pictures, which are most of the JSON."),
    BINNING_STUDY(
            Section.OUTPUT,
            "Binning study",
            "--no-binning-study",
            InputType.of(Shape.BOOLEAN),
            "true",
            "Whether to measure the effect of binning channels.");

    private enum Section {
        PART("Part of the run"),
        MEASUREMENT("The measurement"),
        SPECTRUM("Spectrum"),
        FIT("Fit"),
        REQUIREMENT("Requirement"),
        OUTPUT("What is kept");

        private final String title;

        Section(String title) {
            this.title = title;
        }
    }

    private final Section section;
    private final String label;
    private final String usage;
    private final InputType type;
    private final String usual;
    private final String help;

    /** The usage is the flag and, after a space, what stands for its value. A flag without a value means false. */
    AnalysisField(Section section, String label, String usage, InputType type, String usual, String help) {
        this.section = section;
        this.label = label;
        this.usage = usage;
        this.type = type;
        this.usual = usual;
        this.help = help;
    }

    /** The option with this name in documents. */
    public static Optional<AnalysisField> at(String path) {
        return Stream.of(values()).filter(field -> field.path().equals(path)).findFirst();
    }

    /** Whether a form offers it. A screen always wants the pictures and the binning study. */
    public boolean onForm() {
        return section != Section.OUTPUT;
    }

    /** Whether it only judges the spectrum, so that it can be set for a saved analysis and means nothing to a replay. */
    public boolean judges() {
        return section == Section.REQUIREMENT;
    }

    @Override
    public String path() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String flag() {
        return usage.replaceFirst(" .*", "");
    }

    @Override
    public String parameter() {
        return usage.substring(flag().length()).strip();
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public InputType type() {
        return type;
    }

    @Override
    public String section() {
        return section.title;
    }

    @Override
    public String usual() {
        return usual;
    }

    private static InputType text() {
        return InputType.of(Shape.TEXT);
    }

    private static InputType list() {
        return InputType.of(Shape.LIST);
    }
}
