package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.opening.RunFile;
import org.allanplanner.engine.run.Run;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that NumPy, h5py and Astropy wrote (formats/make.py), against the formula of their values. */
class WrittenByOthersTest {
    private static final double[] RUN = IntStream.range(0, 60)
            .mapToDouble(i -> (i / 5 * 37 + i % 5 * 11) % 101 + 10)
            .toArray();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            half.npy          | npy      | dump_time_s=0.5                   |
            long-double.npy   | npy      | dump_time_s=0.5                   |
            complex.npy       | npy      | dump_time_s=0.5                   |
            records.npy       | npy      |                                   |
            cube.npy          | npy      | dump_time_s=0.5; select=axis1=1   |
            table.npy         | npy      |                                   |
            dated.npz         | npz      |                                   | 250000
            two-runs.npz      | npz      | dataset=XX; time_unit=ms           |
            seconds.npz       | npz      |                                   |
            mjd.npz           | npz      |                                   |
            scalars.npz       | npz      |                                   |
            iso.npz           | npz      |                                   |
            layouts.h5        | hdf5     | dataset=contiguous                |
            layouts.h5        | hdf5     | dataset=compact                   |
            layouts.h5        | hdf5     | dataset=chunked                   |
            layouts.h5        | hdf5     | dataset=rows                      |
            layouts.h5        | hdf5     | dataset=/a/b/packed               |
            layouts.h5        | hdf5     | dataset=lzf                       |
            layouts.h5        | hdf5     | dataset=checked                   |
            layouts.h5        | hdf5     | dataset=cube; select=AXIS1=2      |
            layouts.h5        | hdf5     | dataset=complex                   |
            layouts.h5        | hdf5     | dataset=labelled                  |
            layouts.h5        | hdf5     | dataset=scaled                    |
            growing.h5        | hdf5     | dataset=sideways; layout=columns  |
            growing.h5        | hdf5     | dataset=roomy                     |
            growing.h5        | hdf5     | dataset=pages                     |
            growing.h5        | hdf5     | dataset=both                      |
            growing.h5        | hdf5     | dataset=implicit                  |
            layouts.h5        | hdf5     | dataset=matlab                    |
            records.h5        | hdf5     |                                   |
            iso.h5            | hdf5     |                                   |
            astropy.h5        | hdf5     | dataset=elapsed/power             |
            astropy.h5        | hdf5     | dataset=dated/power               |
            time-first.fits   | fits     |                                   | 250000
            newest-first.fits | fits     |                                   |
            cube.fits         | fits     | select=AXIS3=1                    |
            decibels.fits     | fits     |                                   |
            callisto.fits     | callisto |                                   | 250000
            sdfits.fits       | sdfits   | select=plnum=1; state_column=SIG  | 250000
            sdfits.fits       | sdfits   | select=FEED=2; state_column=sig   | 250000
            parkes.fits       | sdfits   | select=AXIS2=1                    |
            own-key.fits      | fits     | select=HORN=b                     |
            heap.fits         | fits     |                                   |
            two-part-time.fits | fits    |                                   |
            scalars.fits      | fits     |                                   |
            one-row.fits      | fits     |                                   |
            psrfits.fits      | psrfits  | select=POL=1                      | 250000
            """)
    void holdsTheRun(String name, String format, String options, Double spacingHz) {
        try (Run run = open(name, options)) {
            assertThat(run.info().format()).isEqualTo(format);
            assertThat(run.info().dumpTime()).isCloseTo(0.5, within(1e-6));
            assertThat(run.info().channelSpacing()).isEqualTo(spacingHz);
            assertThat(TestFiles.warnings(run)).doesNotContain("option_unused");
            double[] values = TestFiles.all(run);
            assertThat(values).containsExactly(RUN, within(1e-10));
            TestFiles.assertHolds(run, values, 5, new Random(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            half.npy      |                    | dump_time_s             |
            cube.npy      |                    | select.AXIS1            | 0 1
            two-runs.npz  |                    | dataset                 | xx yy time
            two-runs.npz  | dataset=zz         | dataset                 | xx yy time
            two-runs.npz  | dataset=xx         | time_unit               | ns us ms s min h d
            sdfits.fits   |                    | select.PLNUM select.SIG | 0 1
            sdfits.fits   | select=PLNUM=7     | select.PLNUM            | 0 1
            own-key.fits  |                    | select.HORN             | a b
            scalars.fits  | column=CH9         | column                  | CH0 CH1 CH2 CH3 CH4 TIME TAMB
            """)
    void asksWhatIsAmbiguous(String name, String options, String fields, String choices) {
        Inspection inspection = Runs.inspect(Data.resource("formats/" + name), TestFiles.options(options));
        assertThat(inspection.ready()).isFalse();
        assertThat(inspection.questions()).extracting(Finding::field).containsExactly(fields.split(" "));
        Finding first = inspection.questions().get(0);
        assertThat(String.join(" ", first.choices())).isEqualTo(choices == null ? "" : choices);
        assertThatThrownBy(() -> open(name, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(first.option().flag());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pickle.npy  |                     | pickled
            dated.npz   | dataset=settings    | pickled
            layouts.h5  | dataset=corrupt     | checksum
            layouts.h5  | dataset=unwritten   | never written
            layouts.h5  | dataset=huge        | --max-unpacked-size
            layouts.h5  | dataset=scaleoffset | scale-offset
            layouts.h5  | dataset=elsewhere   | link to another file
            sdfits.fits | select=BEAM=1       | its keys are PLNUM, SIG, FEED
            """)
    void refusesWithTheReason(String name, String options, String reason) {
        assertThatThrownBy(() -> open(name, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"layouts.h5, unfinished, 40, 60", "growing.h5, holes, 10, 20"})
    void aChunkThatWasNeverWrittenIsMissing(String name, String dataset, int from, int to) {
        double[] expected = RUN.clone();
        Arrays.fill(expected, from, to, Double.NaN);
        try (Run run = open(name, "dataset=" + dataset)) {
            TestFiles.assertHolds(run, expected, 5, new Random(2));
        }
    }

    @Test
    void timesAndFrequenciesBesideTheRunGiveItsPauseAndSpacing() {
        double[] expected = new double[80];
        Arrays.setAll(expected, i -> i < 40 ? RUN[i] : i < 60 ? Double.NaN : RUN[i - 20]);
        try (Run run = open("latest.h5", "")) {
            assertThat(run.info().dumps()).isEqualTo(12);
            assertThat(run.info().dumpTime()).isEqualTo(0.5);
            assertThat(run.info().channelSpacing()).isEqualTo(250_000);
            TestFiles.assertHolds(run, expected, 5, new Random(3));
        }
    }

    @Test
    void guessesAboutTheContentAreKeptForReports() {
        try (RunFile file = RunFile.read(
                Data.resource("formats/dated.npz"), ReadOptions.defaults(), ReadLimits.defaults(), Progress.NONE)) {
            assertThat(file.guesses()).isEqualTo(Map.of("dataset", "power", "time_column", "time"));
        }
    }

    @Test
    void sdfitsGivesExposureAndStates() {
        try (Run run = open("sdfits.fits", "select=PLNUM=1; state_column=SIG")) {
            assertThat(run.info().exposure()).isEqualTo(0.2);
            assertThat(run.info().states().stream()
                            .map(state -> state.name().substring(0, 1))
                            .collect(Collectors.joining()))
                    .isEqualTo("SSRRRRSSSSSS");
        }
    }

    @Test
    void callistoCountsWarnUntilTheirScaleIsGiven() {
        try (Run bare = open("callisto.fits", "");
                Run scaled = open("callisto.fits", "db_per_count=0.4")) {
            assertThat(TestFiles.warnings(bare)).containsExactly("looks_logarithmic");
            assertThat(TestFiles.warnings(scaled)).doesNotContain("looks_logarithmic");
            assertThat(TestFiles.all(scaled)[0]).isCloseTo(Math.pow(10, 0.4), within(1e-12));
        }
    }

    private static Run open(String name, String options) {
        return Runs.open(Data.resource("formats/" + name), TestFiles.options(options));
    }
}
