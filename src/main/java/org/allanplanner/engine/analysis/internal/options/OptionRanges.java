package org.allanplanner.engine.analysis.internal.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Reads the options that are ranges: of dumps or channels by number, or in seconds or hertz. */
public final class OptionRanges {
    private static final int MOST_LIMITS = 16;
    private static final String COUNTED =
            "it must be A:B with A below B, counted from 0, with B left out. Write it like 10:200";

    /** A range as it was typed. With a unit it has {@code quantities}, which only a run can turn into indices. */
    public record Typed(IndexRange indices, @Nullable QuantityRange quantities) {
        static final Typed ALL = new Typed(IndexRange.ALL, null);

        public String text() {
            return quantities == null ? indices.text() : quantities.text();
        }

        /** As in a list, where one channel is a single number. */
        public String item() {
            return quantities == null ? IndexRange.join(List.of(indices)) : quantities.text();
        }
    }

    private final DocumentReader fields;

    OptionRanges(DocumentReader fields) {
        this.fields = fields;
    }

    Typed dumps() {
        return range(AnalysisField.DUMP_RANGE, Quantity.TIME, 1, COUNTED + ", or like 100s:900s");
    }

    Typed channels() {
        return range(AnalysisField.CHANNEL_RANGE, Quantity.FREQUENCY, 1, COUNTED + ", or like 1.42GHz:1.43GHz");
    }

    Typed fitLags() {
        return range(
                AnalysisField.FIT_LAGS,
                Quantity.TIME,
                0,
                "it must be A:B with A below B, in dumps, both included. Write it like 10:200, or like 2s:100s");
    }

    /** Bare numbers are seconds here, and the two ends may also be an array. */
    @Nullable
    QuantityRange times() {
        String name = AnalysisField.TIME_RANGE_S.path();
        JsonNode value = fields.raw(name);
        if (value == null) {
            return null;
        }
        String text = value.asText().contains(":") ? value.asText() : String.join(":", items(value));
        Optional<QuantityRange> times =
                QuantityRange.parse(Quantity.TIME, text).filter(range -> range.low() < range.high());
        if (times.isEmpty()) {
            fields.refuse(
                    name,
                    "it must be two times A:B from the start of the run, with A below B. Write it like 100s:900s");
        }
        return times.orElse(null);
    }

    List<Typed> mask() {
        return list(
                AnalysisField.MASK,
                item -> typed(item, Quantity.FREQUENCY, IndexRange::parseItem)
                        .filter(range -> range.indices().size() > 0),
                "it must list channels and ranges A:B, with B left out. Write it like 3,10:20, or like 1420.3MHz:1420.5MHz");
    }

    List<VarianceLimit> limits() {
        List<VarianceLimit> limits = list(
                AnalysisField.REQUIRE,
                VarianceLimit::parse,
                "each limit must be the shortest lag, the longest lag and a variance above 0. Write it like 0.05s:100s:5e-7");
        if (limits.size() > MOST_LIMITS) {
            fields.refuse(AnalysisField.REQUIRE.path(), "it may have at most " + MOST_LIMITS + " limits. Give fewer");
        }
        return limits;
    }

    private Typed range(AnalysisField field, Quantity kind, int leastSize, String rule) {
        String text = fields.text(field.path());
        if (text == null) {
            return Typed.ALL;
        }
        Optional<Typed> range = typed(text, kind, IndexRange::parse)
                .filter(found -> found.indices().size() >= leastSize);
        if (range.isEmpty()) {
            fields.refuse(field.path(), rule);
        }
        return range.orElse(Typed.ALL);
    }

    private <T> List<T> list(AnalysisField field, Function<String, Optional<T>> parser, String rule) {
        JsonNode value = fields.raw(field.path());
        List<T> read = new ArrayList<>();
        for (String item : value == null ? List.<String>of() : items(value)) {
            Optional<T> parsed = parser.apply(item);
            if (parsed.isEmpty() && !item.isBlank()) {
                fields.refuse(field.path(), rule);
                return List.of();
            }
            parsed.ifPresent(read::add);
        }
        return List.copyOf(read);
    }

    private static Optional<Typed> typed(String text, Quantity kind, Function<String, @Nullable IndexRange> counted) {
        IndexRange indices = counted.apply(text);
        if (indices != null) {
            return Optional.of(new Typed(indices, null));
        }
        return QuantityRange.parse(kind, text)
                .filter(range -> QuantityRange.hasUnit(text))
                .map(range -> new Typed(IndexRange.ALL, range));
    }

    private static List<String> items(JsonNode value) {
        return value.isArray()
                ? value.valueStream()
                        .map(item -> item.isValueNode() ? item.asText() : "?")
                        .toList()
                : List.of((value.isObject() ? "?" : value.asText()).split(",", -1));
    }
}
