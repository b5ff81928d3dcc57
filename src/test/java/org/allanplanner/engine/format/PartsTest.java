package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.NamedTime;
import org.allanplanner.engine.run.Run;
import org.allanplanner.testing.Cli;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated run, cut into parts and packed in many ways, must come out as it went in. */
class PartsTest {
    private static final int DUMPS = 60;
    private static final int CHANNELS = 12;
    private static final double[] VALUES = new Random(14)
            .doubles(DUMPS * CHANNELS)
            .map(value -> Math.rint(1e5 + 1e3 * value) / 100)
            .toArray();
    /** The run passes midnight, from a date that reads either way round to one that does not. */
    private static final LocalDateTime START = LocalDateTime.of(2024, 3, 12, 23, 59, 10);

    @TempDir
    Path folder;

    private static String time(int dump, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(START.plusSeconds(2L * dump));
    }

    private static String table(int from, int to, IntFunction<String> time) {
        StringBuilder text = new StringBuilder(IntStream.range(0, CHANNELS)
                .mapToObj(c -> ",ch" + c)
                .collect(Collectors.joining("", "time [s]", "\n")));
        for (int dump = from; dump < to; dump++) {
            text.append(time.apply(dump));
            Arrays.stream(VALUES, dump * CHANNELS, (dump + 1) * CHANNELS)
                    .forEach(value -> text.append(',').append(value));
            text.append('\n');
        }
        return text.toString();
    }

    private static byte[] dated(int from, int to) {
        return bytes(table(from, to, dump -> time(dump, "yyyy-MM-dd'T'HH:mm:ss")));
    }

    private static byte[] spectrum(int dump, String header, IntFunction<String> axis) {
        return bytes(IntStream.range(0, CHANNELS)
                .mapToObj(c -> axis.apply(c) + VALUES[dump * CHANNELS + c] + "\n")
                .collect(Collectors.joining("", header, "")));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] pack(String way, Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        if (way.equals("zip")) {
            try (var zip = new ZipOutputStream(bytes)) {
                for (var file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey()));
                    zip.write(file.getValue());
                }
            }
            return bytes.toByteArray();
        }
        try (var tar = new TarArchiveOutputStream(
                way.equals("tar") ? bytes : new CompressorStreamFactory().createCompressorOutputStream(way, bytes))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (var file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
                entry.setSize(file.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static void assertWhole(byte[] archive, String options) throws IOException {
        try (TestFiles.Temp temp = TestFiles.Temp.of(archive);
                Run run = temp.open(options)) {
            assertThat(run.info().dumpTime()).isEqualTo(2);
            TestFiles.assertHolds(run, VALUES, CHANNELS, new Random(1));
        }
    }

    private static void assertRefused(byte[] archive, String... words) throws IOException {
        try (TestFiles.Temp temp = TestFiles.Temp.of(archive)) {
            assertThatThrownBy(() -> temp.open(""))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(words);
        }
    }

    @Property(tries = 40, seed = "14")
    void partsInAnyOrderAndAnyArchiveAreJoinedByTheirTimes(@ForAll Random random) throws IOException {
        int clock = random.nextInt(7);
        Map<String, byte[]> files =
                new HashMap<>(Map.of("README.txt", bytes("A simulated run."), "__MACOSX/._a", new byte[9]));
        for (int next = 0; next < DUMPS; ) {
            int from = next;
            next = Math.min(DUMPS, from + 1 + random.nextInt(25));
            String text = switch (clock) {
                case 0 -> table(from, next, dump -> time(dump, "yyyy-MM-dd HH:mm:ss"));
                case 1 -> table(from, next, dump -> time(dump, "MM/dd/yyyy HH:mm:ss"));
                case 2 -> table(from, next, dump -> time(dump, "HH:mm:ss"));
                case 3 -> table(from, next, dump -> "" + (1_710_000_000 + 2 * dump));
                case 4 -> table(from, next, dump -> "" + 2 * dump);
                case 5 ->
                    "# Start time: " + time(from, "d MMM yyyy HH:mm:ss") + "\n"
                            + table(from, next, dump -> "" + 2 * (dump - from));
                default -> table(from, next, dump -> "" + 2 * (dump - from));
            };
            String name = "run/" + (char) ('a' + random.nextInt(26))
                    + (clock == 6 ? time(from, "_yyyyMMdd_HHmmss") : "" + from);
            files.put(name, random.nextInt(4) == 0 ? TestFiles.gzip(bytes(text)) : bytes(text));
        }
        assertWhole(pack(List.of("zip", "tar", "gz", "bzip2", "xz").get(random.nextInt(5)), files), "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"named", "unnamed", "stated", "bare", "array", "row"})
    void eachDumpMayHaveAFileOfItsOwn(String kind) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (int dump = 0; dump < DUMPS; dump++) {
            String name = kind.equals("stated") || kind.equals("row")
                    ? "s" + (99 - dump)
                    : time(dump, "yy-MM-dd'T'HHmmss") + ".npy";
            files.put(
                    name,
                    switch (kind) {
                        case "named" -> spectrum(dump, "Frequency [MHz],Power\n", c -> 1420 + c / 4.0 + ",");
                        case "unnamed" -> spectrum(dump, "", c -> 1420 + c / 4.0 + " ");
                        case "stated" ->
                            spectrum(
                                    dump,
                                    time(dump, "'# Date: 'yyyy-MM-dd'\n# Time: 'HH:mm:ss'\nchannel counts\n'"),
                                    c -> c + " ");
                        case "bare" -> spectrum(dump, "", c -> "");
                        case "array" ->
                            TestFiles.npy(Arrays.copyOfRange(VALUES, dump * CHANNELS, (dump + 1) * CHANNELS), 1);
                        default -> dated(dump, dump + 1);
                    });
        }
        boolean doubtful = kind.equals("bare") || kind.equals("array");
        assertWhole(pack("zip", files), doubtful ? "layout=columns" : "");
        if (doubtful) {
            assertRefused(pack("zip", files), "one list of numbers");
        }
    }

    @Test
    void filesAndAFolderKeepThePauseBetweenParts() throws IOException {
        List<Path> files = List.of(
                Files.write(folder.resolve("a.csv"), dated(40, DUMPS)),
                Files.write(folder.resolve("b.csv"), dated(0, 30)));
        double[] expected = VALUES.clone();
        Arrays.fill(expected, 30 * CHANNELS, 40 * CHANNELS, Double.NaN);
        for (List<Path> given : List.of(files, List.of(folder))) {
            try (Run run = Runs.open(given, ReadOptions.defaults(), ReadLimits.defaults(), Progress.NONE)) {
                TestFiles.assertHolds(run, expected, CHANNELS, new Random(1));
            }
        }
        assertThat(Cli.run("inspect", files.get(0), files.get(1)).out())
                .containsPattern("Parts +2, joined by their time stamps, from b.csv to a.csv")
                .containsPattern("\\[time\\] +\\[data\\]")
                .contains("Level  ", "" + VALUES[40 * CHANNELS]);
    }

    @Test
    void partsThatDoNotMatchAreRefusedByNameAndCanBeLeftOut() throws IOException {
        String late = new String(dated(30, DUMPS), StandardCharsets.UTF_8);
        Map<String, String> odd = Map.of(
                "11 channels, not 12", late.replaceAll("(?m),[^,\\n]*$", ""),
                "its data in", late.replace("ch", "bin"),
                "a dump time of 3 s, not 2 s", table(0, 50, dump -> "" + (1_720_000_000 + 3 * dump)),
                "overlap in time", new String(dated(20, 40), StandardCharsets.UTF_8),
                "cannot be read", "No numbers here.\n");
        for (var fault : odd.entrySet()) {
            byte[] archive = pack(
                    "zip",
                    Map.of("a1.csv", dated(0, 30), "a2.csv", dated(30, DUMPS), "odd.csv", bytes(fault.getValue())));
            assertRefused(archive, "odd.csv", fault.getKey(), "a*.csv");
            assertWhole(archive, "entry=a*.csv");
        }
    }

    @Test
    void aDumpThatEndsOnePartAndBeginsTheNextCountsOnce() throws IOException {
        assertWhole(
                pack("zip", Map.of("a1.csv", dated(0, 21), "a2.csv", dated(20, 41), "a3.csv", dated(40, DUMPS))), "");
    }

    @Test
    void partsOfDifferentPolarisationsAreSeries() throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (int part = 0; part < 4; part++) {
            String text = new String(dated(part / 2 * 30, part / 2 * 30 + 30), StandardCharsets.UTF_8);
            files.put(
                    "p" + part,
                    bytes(text.replace("\n", "," + "XY".charAt(part % 2) + "\n").replaceFirst(",[XY]", ",pol")));
        }
        assertRefused(pack("tar", files), "pol=X, pol=Y");
        assertWhole(pack("tar", files), "select=pol=Y");
    }

    @Test
    void partsWithoutTimesAreJoinedOnlyIfTheUserInsists() throws IOException {
        byte[] archive = pack(
                "tar",
                Map.of(
                        "part9", TestFiles.npy(Arrays.copyOf(VALUES, 30 * CHANNELS), CHANNELS),
                        "part10", TestFiles.npy(Arrays.copyOfRange(VALUES, 30 * CHANNELS, VALUES.length), CHANNELS)));
        assertRefused(archive, "does not say when it was recorded");
        assertWhole(archive, "time_column=none; dump_time_s=2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar", "xz"})
    void limitsHoldForAnArchiveAsAWholeAndNoNameBecomesAPath(String way) throws IOException {
        Path temporary = Files.createDirectories(folder.resolve("deep/temporary"));
        byte[] inner = pack(
                way,
                Map.of("../../escaped", dated(0, 20), folder.resolve("absolute").toString(), dated(20, 40)));
        Path file =
                Files.write(folder.resolve("run"), pack("zip", Map.of("inner", inner, "../last", dated(40, DUMPS))));
        AtomicLong metered = new AtomicLong();
        ReadLimits limits = ReadLimits.defaults()
                .withTempFolder(temporary)
                .withEntries(4)
                .withDumps(DUMPS)
                .withDiskMeter(metered::addAndGet);
        assertThat(Runs.inspect(file, ReadOptions.defaults(), limits, Progress.NONE)
                        .dumps())
                .isEqualTo(DUMPS);
        Map.of(
                        "entries",
                        limits.withEntries(3),
                        "dumps",
                        limits.withDumps(DUMPS - 1),
                        "unpacked-size",
                        limits.withUnpackedBytes(dated(0, 30).length))
                .forEach((name, lower) -> assertThatThrownBy(
                                () -> Runs.open(file, ReadOptions.defaults(), lower, Progress.NONE))
                        .isInstanceOf(LimitExceededException.class)
                        .hasMessageContaining(name));
        try (Stream<Path> left = Files.walk(folder)) {
            assertThat(left.filter(Files::isRegularFile)).containsExactly(file);
        }
        assertThat(metered).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar", "bzip2", "xz"})
    void anArchiveThatIsCutShortIsRefused(String way) throws IOException {
        byte[] archive = pack(way, Map.of("a", dated(0, 30), "b", dated(30, DUMPS)));
        assertRefused(Arrays.copyOf(archive, archive.length * 2 / 3), "again");
    }

    @ParameterizedTest
    @CsvSource({
        "24-03-14T100020.ast, 20",
        "a_20240314_100020_02.fit.gz, 20",
        "20240314100020.5.dat, 20.5",
        "2024-03-14/10-00-20.txt, 20",
        "s_1710410420250.csv, 20.25",
        "2024-03-14 10h00.csv, 0",
        "part0001.csv, NaN"
    })
    void aNameMayTellTheTime(String name, double seconds) {
        assertThat(Double.valueOf(NamedTime.in(name) - 1_710_410_400)).isEqualTo(Double.valueOf(seconds));
    }
}
