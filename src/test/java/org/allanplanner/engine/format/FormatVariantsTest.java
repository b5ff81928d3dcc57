package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.run.Run;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What h5py, netCDF4, SciPy and Astropy wrote (formats/make_variants.py), against the formula of its values. */
class FormatVariantsTest {
    private static final double[] RUN = IntStream.range(0, 60)
            .mapToDouble(i -> (i / 5 * 37 + i % 5 * 11) % 101 + 10)
            .toArray();
    private static final int BAD = 16;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gzip",
                "shuffle",
                "fletcher",
                "lzf",
                "lz4",
                "lz4_blocks",
                "bitshuffle",
                "bitshuffle_lz4",
                "bitshuffle_blocks",
                "bitshuffle_plain_blocks",
                "bitshuffle_bytes"
            })
    void undoesEachHdf5Filter(String dataset) {
        holdsTheRun("filters.h5", "dataset=" + dataset, null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "i1",
                "u1",
                "i2",
                "u2",
                "i4",
                "u4",
                "i8",
                "u8",
                "f2",
                "f4",
                "f8",
                "g",
                "big",
                "complex",
                "enum",
                "committed",
                "array",
                "nested/inner/power"
            })
    void readsEachHdf5TypeInOldAndNewFiles(String dataset) {
        holdsTheRun("types-earliest.h5", "dataset=" + dataset, null);
        holdsTheRun("types-latest.h5", "dataset=" + dataset, null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "fixed", "growing", "tree"})
    void findsChunksInTheLayoutOfHdf5Version2(String dataset) {
        holdsTheRun("library2.h5", "dataset=" + dataset, null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RICE8", "RICE16", "GZIP1", "GZIP2", "HCOMPRESS", "PLIO"})
    void unpacksEachKindOfTile(String dataset) {
        holdsTheRun("tiles.fits", "dataset=" + dataset, null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DITHER-1", "DITHER1", "DITHER2"})
    void quantisedTilesGiveWhatAstropyReads(String dataset) {
        try (Run run = open("tiles-quantised.fits", "dataset=" + dataset);
                Run astropy = open("tiles-quantised.npz", "dataset=" + dataset)) {
            assertThat(TestFiles.all(astropy)[BAD]).isNaN();
            assertThat(TestFiles.all(run)).containsExactly(TestFiles.all(astropy), within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdf1.nc", "cdf2.nc", "cdf5.nc", "cdf-hdf5.nc"})
    void everyVariantOfNetcdfFollowsTheSameConventions(String name) {
        holdsTheRun(name, "dataset=packed", 250_000.0);
        holdsTheRun(name, "dataset=unsigned", 250_000.0);
        for (String dataset : new String[] {"filled", "missing", "limited", "unfilled", "checked"}) {
            lacks(name, "dataset=" + dataset, i -> i == BAD, "1 value ");
        }
        try (Run run = open(name, "dataset=pair; select=AXIS1=1")) {
            TestFiles.assertHolds(
                    run, IntStream.range(0, 12).mapToDouble(i -> RUN[5 * i]).toArray(), 1, new Random(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cdf-lone.nc      |                                   |
            plain.mat        |                                   |
            zipped.mat       | dataset=run/power                 | 250000
            zipped.mat       | dataset=voltage                   | 250000
            interleaved.npy  | select=POL=YY                     |
            marks.h5         | dataset=unwritten/data            |
            ragged.h5        | dataset=level                     |
            cells.fits       | dataset=UNSIGNED                  |
            cells.fits       | dataset=STOKES; select=AXIS1=1    | 250000
            cells.fits       | dataset=JOINED; select=AXIS2=1    |
            like-tables.fits |                                   |
            two-loads.fits   | select=LOOK=COLD                  |
            quantities.fits  |                                   |
            date-beside.npz  |                                   | 250000
            look-up.fits     |                                   |
            strange-units.h5 | dataset=time/data; time_unit=s    | 250000
            strange-units.h5 | dataset=frequency/data; channel_spacing_hz=1 kHz | 1000
            """)
    void holdsTheRun(String name, String options, Double spacingHz) {
        try (Run run = open(name, options)) {
            assertThat(run.info().dumpTime()).isCloseTo(0.5, within(1e-5));
            assertThat(run.info().channelSpacing()).isEqualTo(spacingHz);
            assertThat(TestFiles.warnings(run)).doesNotContain("option_unused", "marked_bad");
            double[] values = TestFiles.all(run);
            assertThat(values).containsExactly(RUN, within(1e-10));
            TestFiles.assertHolds(run, values, 5, new Random(1));
        }
    }

    @Test
    void dimensionScalesSettleASquareArrayWhateverTheirNames() {
        try (Run run = open("scales.h5", "")) {
            assertThat(run.info().dumpTime()).isEqualTo(0.5);
            assertThat(run.info().channelSpacing()).isEqualTo(250_000);
            TestFiles.assertHolds(
                    run,
                    IntStream.range(0, 144)
                            .mapToDouble(i -> RUN[i / 12 * 5 + i % 12 % 5])
                            .toArray(),
                    12,
                    new Random(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            marks.h5          | dataset=mask/data
            marks.h5          | dataset=own/data
            marks.h5          | dataset=weights/data
            marks.h5          | dataset=fill/data
            marks.h5          | dataset=good/data; marked=inverted
            masked.npz        |
            marks.fits        | dataset=LOGICAL
            marks.fits        | dataset=BITS
            marks.fits        | dataset=NULL
            masked-image.fits |
            """)
    void aMarkedValueIsMissingUnlessTheUserKeepsIt(String name, String options) {
        lacks(name, options, i -> i == BAD, "1 value (1.7 %)");
        try (Run run = open(name, (options == null ? "" : options + "; ") + "marked=keep")) {
            assertThat(TestFiles.all(run)[BAD]).isEqualTo(7777);
            assertThat(TestFiles.warnings(run)).doesNotContain("marked_bad", "option_unused");
        }
    }

    @Test
    void oneMarkMayStandForADumpOrAChannel() {
        lacks("marks.h5", "dataset=dumps/data", i -> i / 5 == 3, "5 values");
        lacks("flagged-tables.fits", "", i -> i / 5 == 3 || i / 5 == 7, "10 values (17 %)");
        lacks("marks.fits", "dataset=ROW", i -> i / 5 == 3, "5 values");
        lacks("marks.h5", "dataset=channels/data", i -> i % 5 == 1, "12 values");
    }

    @Test
    void aFlagThatSaysSomethingElseMarksNothing() {
        try (Run run = open("marks.h5", "dataset=other/data")) {
            assertThat(TestFiles.all(run)[BAD]).isEqualTo(7777);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            marks.h5         | dataset=good/data      | marked             | 98 %
            ragged.h5        |                        | dataset            | Not all can be read (spectra)
            strange-units.h5 | dataset=time/data      | time_unit          | jiffies
            strange-units.h5 | dataset=frequency/data | channel_spacing_hz | cm-1
            interleaved.npy  |                        | select.pol         | never mixed
            two-loads.fits   |                        | select.LOOK        | never mixed
            cdf1.nc          | dataset=pair           | select.AXIS1       | never mixed
            cells.fits       | dataset=PAIR           | column             | never mixed
            """)
    void asks(String name, String options, String field, String cause) {
        Inspection inspection = Runs.inspect(Data.resource("formats/" + name), TestFiles.options(options));
        assertThat(inspection.questions()).extracting(Finding::field).containsExactly(field);
        assertThat(inspection.questions().get(0).note()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            filters.h5        | dataset=blosc           | Blosc          | numpy.savez
            filters.h5        | dataset=bitshuffle_zstd | Zstandard      | numpy.savez
            types-latest.h5   | dataset=virtual         | other data set | numpy.savez
            types-earliest.h5 | dataset=external        | other data set | numpy.savez
            ragged.h5         | dataset=spectra         | differing      | numpy.savez
            zipped.mat        | dataset=cells           | cell array     | cell2mat
            version4.mat      |                         | version 4      | -v7
            ascii.fits        |                         | ASCII table    | Table.read
            """)
    void namesWhatIsIntactButNotRead(String name, String options, String what, String advice) {
        assertThatThrownBy(() -> open(name, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(what, advice)
                .hasMessageNotContainingAny("damaged", "cut short", "broken");
    }

    @Test
    void anExposureMayBeGivenForEachDump() {
        try (Run run = open("exposed.npz", "")) {
            assertThat(run.info().exposure()).isEqualTo(0.4);
        }
    }

    @Test
    void theUserCanInsistOnAllRows() {
        try (Run run = open("two-loads.fits", "select=LOOK=*")) {
            assertThat(run.info().dumps()).isEqualTo(24);
        }
    }

    @Test
    void namesTdmsAndClassFilesAndSaysHowToExportThem(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> Runs.open(Data.resource("inputs/kinds/labview.tdms"), ReadOptions.defaults()))
                .hasMessageContainingAll("TDMS", ".lvm");
        for (String code : List.of("1A  ", "2A  ", "2B  ", "9   ")) {
            Path file = Files.write(
                    folder.resolve("run.30m"), Arrays.copyOf(code.getBytes(StandardCharsets.US_ASCII), 512));
            assertThatThrownBy(() -> Runs.open(file, ReadOptions.defaults()))
                    .hasMessageContainingAll("CLASS", "FITS WRITE");
        }
    }

    private static void lacks(String name, String options, IntPredicate missing, String count) {
        double[] expected = new double[RUN.length];
        Arrays.setAll(expected, i -> missing.test(i) ? Double.NaN : RUN[i]);
        try (Run run = open(name, options)) {
            TestFiles.assertHolds(run, expected, 5, new Random(2));
            assertThat(run.info().warnings())
                    .anyMatch(warning -> warning.code().equals("marked_bad")
                            && warning.message().contains(count));
        }
    }

    private static Run open(String name, String options) {
        return Runs.open(Data.resource("formats/" + name), TestFiles.options(options));
    }
}
