package org.allanplanner.engine.format.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties, against the JDK's own parsers and line splitter. */
class TextPropertiesTest {
    @Property(tries = 3000, seed = "1")
    void numbersAreRoundedAsTheJdkRoundsThem(@ForAll long seed) {
        Random random = new Random(seed);
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
        String text = String.format(Locale.ROOT, "%." + random.nextInt(20) + (random.nextBoolean() ? "e" : "f"), value);
        double expected = Double.parseDouble(text);
        assertThat(CellNumbers.POINT.read(cell(text), 0)).isEqualTo(expected);
        assertThat(CellNumbers.COMMA.read(cell(text.replace('.', ',').replace('e', 'D')), 0))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1d", "1f", "0x10", "1e", "+", "1.2.3", "1,23", "12,34,567.0", "5 apples", "1-2", "e5"})
    void whatIsNoNumberIsNotReadAsOne(String text) {
        assertThat(CellNumbers.POINT.read(cell(text), 0)).isEqualTo(CellNumbers.UNREADABLE);
    }

    @Property(tries = 300, seed = "2")
    void linesEndWhereTheJdkEndsThem(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = random.ints(random.nextInt(200), 0, 12)
                .mapToObj(pick -> "\r\n\té12345678".substring(pick, pick + 1))
                .collect(Collectors.joining());
        InputStream trickle = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(30)));
            }
        };
        List<String> read = new ArrayList<>();
        try (TextLines lines = new TextLines(trickle, 1000, line -> new IllegalStateException())) {
            while (lines.next()) {
                read.add(lines.line().text());
            }
        }
        assertThat(read).isEqualTo(text.lines().toList());
    }

    @Property(tries = 150, seed = "3")
    void anyTableSurvivesAnyDialect(@ForAll long seed) {
        Random random = new Random(seed);
        int channels = 1 + random.nextInt(random.nextBoolean() ? 5 : 300);
        int dumps = 4 + random.nextInt(channels < 6 ? 2500 : 30);
        String separator = List.of(",", ", ", ";", "\t", "  ").get(random.nextInt(5));
        String mark = separator.contains(",") || random.nextBoolean() ? "." : ",";
        String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "Receiver 3 on a cold load" + end + end : "");
        if (random.nextBoolean()) {
            text.append(random.nextBoolean() ? "# time_s" : "time_s");
            IntStream.range(0, channels).forEach(channel -> text.append(separator + "ch" + channel));
            text.append(end);
        }
        double scale = Math.pow(10, random.nextInt(20) - 10);
        List<List<Double>> expected = new ArrayList<>();
        for (int dump = 0; dump < dumps; dump++) {
            List<Double> row =
                    random.doubles(channels, scale, 1.1 * scale).boxed().toList();
            expected.add(row);
            text.append(Stream.concat(Stream.of(dump * 0.25), row.stream())
                            .map(value -> value.toString().replace(".", mark))
                            .collect(Collectors.joining(separator)))
                    .append(end);
        }
        Opened run = Opened.of(
                text.toString().getBytes(random.nextBoolean() ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16), "");
        assertThat(run.slots()).isEqualTo(expected);
        assertThat(run.info().dumpTime()).isEqualTo(0.25);
    }

    private static LineCells cell(String text) {
        return new LineCells(';', 2).split(TextLine.of(text));
    }
}
