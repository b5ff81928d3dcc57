package org.allanplanner.engine.model.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.MeasuredTerms.Level;
import org.jspecify.annotations.Nullable;

/** {@code stability.terms} in a document. A program wrote it, so the first fault is enough to refuse it. */
final class TermsJson {
    private static final int MOST_VALUES = 64;
    private static final int MOST_LEVELS = 32;
    private static final double TINY = 1e-100;
    private static final double HUGE = 1e100;
    private static final double SHORTEST_TIME = 1e-15;
    private static final double LONGEST_TIME = 1e30;

    private TermsJson() {}

    static ObjectNode write(MeasuredTerms terms) {
        ObjectNode json = Json.object();
        StabilitySummary summary = terms.summary();
        ObjectNode belongs = json.putObject("belongs_to")
                .put("allan_time_s", summary.allanTime())
                .put("alpha", summary.alpha());
        putIfKnown(belongs, "fluctuation_bandwidth_hz", summary.bandwidth());
        putIfKnown(belongs, "binning_exponent", summary.binningExponent());
        putIfKnown(belongs, "binning_efficiency", summary.binningEfficiency());
        json.put("run_length_s", terms.runLength());
        if (!terms.bandwidthKnown()) {
            json.put("bandwidth_known", false);
        }
        putIfKnown(json, "filter_time_s", terms.filterTime() > 0 ? terms.filterTime() : null);
        putIfKnown(json, "removed_share", terms.removedShare() > 0 ? terms.removedShare() : null);
        if (terms.autocorrelation() != null) {
            terms.autocorrelation().forEach(json.putArray("autocorrelation")::add);
        }
        json.put("channels", terms.channels());
        terms.independentChannels().lags().forEach(json.putArray("lag_s")::add);
        terms.independentChannels().values().forEach(json.putArray("independent_channels")::add);
        RunHalves halves = terms.halves();
        if (halves != null) {
            halves.first().values().forEach(json.putArray("first_half")::add);
            halves.second().values().forEach(json.putArray("second_half")::add);
        }
        ArrayNode levels = json.putArray("levels");
        for (Level level : terms.levels()) {
            ObjectNode one = levels.addObject()
                    .put("bin", level.bin())
                    .put("white_s", level.terms().white());
            for (NoiseTerm term : level.terms().drift()) {
                one.withArrayProperty(DocumentReader.spelling(term.kind()))
                        .addArray()
                        .add(term.shape())
                        .add(term.amplitude());
            }
        }
        return json;
    }

    /** Fields that it does not know are passed over, since a later release may add some. */
    static MeasuredTerms read(JsonNode json) {
        JsonNode belongs = json.path("belongs_to");
        StabilitySummary summary = new StabilitySummary(
                number(belongs.path("allan_time_s"), "belongs_to.allan_time_s", TINY, HUGE),
                number(belongs.path("alpha"), "belongs_to.alpha", 0, 3),
                optional(belongs, "fluctuation_bandwidth_hz", TINY, HUGE),
                optional(belongs, "binning_exponent", -HUGE, HUGE),
                optional(belongs, "binning_efficiency", 0, 1));
        double runLength = number(json.path("run_length_s"), "run_length_s", SHORTEST_TIME, LONGEST_TIME);
        List<Double> lags = numbers(json, "lag_s", SHORTEST_TIME, LONGEST_TIME);
        for (int i = 1; i < lags.size(); i++) {
            require(lags.get(i) > lags.get(i - 1), "lag_s must rise");
        }
        LagTable independent = new LagTable(lags, numbers(json, "independent_channels", 1, 1e12));
        require(
                !lags.isEmpty() && independent.values().size() == lags.size(),
                "`independent_channels` must have a value for each of `lag_s`");
        List<Level> levels = new ArrayList<>();
        for (JsonNode level : list(json, "levels", MOST_LEVELS)) {
            double bin = number(level.path("bin"), "bin", 1, 1e9);
            require(
                    bin == Math.rint(bin)
                            && (levels.isEmpty()
                                    ? bin == 1
                                    : bin > levels.get(levels.size() - 1).bin()),
                    "the bins of levels must be whole numbers that rise from 1");
            levels.add(new Level((int) bin, terms(level)));
        }
        require(!levels.isEmpty(), "levels must not be empty");
        Double removed = optional(json, "removed_share", 0, 0.99);
        Double filterTime = optional(json, "filter_time_s", 0, LONGEST_TIME);
        return new MeasuredTerms(
                summary,
                levels,
                (int) number(json.path("channels"), "channels", 1, 1e9),
                independent,
                json.hasNonNull("autocorrelation") ? numbers(json, "autocorrelation", 0, 1) : null,
                removed == null ? 0 : removed,
                json.path("bandwidth_known").asBoolean(true),
                filterTime == null ? 0 : filterTime,
                runLength,
                json.hasNonNull("first_half") ? halves(json, independent, runLength) : null);
    }

    private static RunHalves halves(JsonNode json, LagTable independent, double runLength) {
        List<Double> first = numbers(json, "first_half", TINY, HUGE);
        List<Double> second = numbers(json, "second_half", TINY, HUGE);
        require(
                !first.isEmpty()
                        && first.size() == second.size()
                        && first.size() <= independent.lags().size(),
                "`first_half` and `second_half` must be equally long, and no longer than `lag_s`");
        List<Double> lags = independent.lags().subList(0, first.size());
        return new RunHalves(new LagTable(lags, first), new LagTable(lags, second), independent, runLength);
    }

    private static TermSum terms(JsonNode level) {
        List<NoiseTerm> drift = new ArrayList<>();
        for (NoiseTerm.Kind kind : NoiseTerm.Kind.values()) {
            String name = DocumentReader.spelling(kind);
            for (JsonNode pair : level.hasNonNull(name) ? list(level, name, MOST_VALUES) : Json.array()) {
                double shape = kind == NoiseTerm.Kind.POWER_LAW
                        ? number(pair.path(0), "an index in " + name, Double.MIN_NORMAL, 3)
                        : number(pair.path(0), "a time in " + name, SHORTEST_TIME, LONGEST_TIME);
                drift.add(new NoiseTerm(kind, shape, number(pair.path(1), "an amplitude in " + name, 0, HUGE)));
            }
        }
        return new TermSum(number(level.path("white_s"), "white_s", 1e-30, 1e12), drift);
    }

    private static JsonNode list(JsonNode parent, String name, int most) {
        JsonNode list = parent.path(name);
        require(list.isArray() && list.size() <= most, name + " must be a list of at most " + most + " entries");
        return list;
    }

    private static List<Double> numbers(JsonNode parent, String name, double least, double most) {
        List<Double> values = new ArrayList<>();
        list(parent, name, MOST_VALUES).forEach(item -> values.add(number(item, "each of " + name, least, most)));
        return values;
    }

    private static @Nullable Double optional(JsonNode parent, String name, double least, double most) {
        return parent.hasNonNull(name) ? number(parent.path(name), name, least, most) : null;
    }

    private static double number(JsonNode value, String name, double least, double most) {
        if (!value.isNumber() || !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            String fault = value.isNumber() ? " is out of range at " + value.asText() : " must be a number";
            throw new InvalidInputException("terms", name + fault);
        }
        return value.doubleValue();
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new InvalidInputException("terms", rule);
        }
    }

    private static void putIfKnown(ObjectNode json, String name, @Nullable Double value) {
        if (value != null) {
            json.put(name, value);
        }
    }
}
