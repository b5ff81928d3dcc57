package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.html.Paragraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.AnalysedRun;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;

/** Sets the engine's sentences for the screen, and says what an analysis rests on. */
final class Wording {
    private static final Pattern ALLAN_TIME = Pattern.compile("(?<=t_A′ = |at least |at most )[\\d.e+-]+ \\p{L}+");

    private Wording() {}

    /** A paragraph of the verdict, with the Allan time in bold. */
    static Paragraph verdict(String text) {
        return new Paragraph(
                Symbols.of(ALLAN_TIME.matcher(text).replaceFirst("**$0**").replace(" = ", "\u00a0=\u00a0")));
    }

    static String keeping(String keptFor) {
        return "Your work stays at its address, which only this browser can open, until it has lain unused for "
                + keptFor
                + ". Then it is deleted from the server, as it is by Close. Your last " + WorkShelf.MOST_PER_BROWSER
                + " are kept.";
    }

    static String gone(String keptFor) {
        return "Nothing is kept at this address. Work opens only in the browser that began it, and is deleted when it"
                + " is closed, when it has lain unused for " + keptFor
                + ", or when the server restarts. Drop the file again.";
    }

    static String expired(String keptFor) {
        return "What you uploaded was deleted from the server, since it lay unused for " + keptFor
                + ". To go on with it, drop it again.";
    }

    /** The text of the button that applies a remedy. */
    static String button(Remedy remedy, AnalysedRun run) {
        if (remedy.option().equals(AnalysisField.MASK.path())) {
            return remedy.value().matches("\\d+") ? "Mask channel " + remedy.value() : "Mask these channels";
        }
        return remedy.option().equals(AnalysisField.DUMP_RANGE.path())
                ? "Analyse only dumps " + remedy.value()
                : "Fit only lags " + inTime(remedy.value(), run, Double.POSITIVE_INFINITY);
    }

    /** What was analysed, and what was left out. */
    static String basis(Analysis analysis) {
        AnalysedRun run = analysis.run();
        List<String> omitted = new ArrayList<>();
        addCount(omitted, run.flaggedDumps(), "blank dump");
        addCount(omitted, run.flaggedChannels(), "dead channel");
        addCount(omitted, run.maskedChannels(), "masked channel");
        addCount(omitted, run.missingValues(), "missing value");
        addCount(omitted, run.pauses(), "pause");
        Map<String, String> options = new HashMap<>(analysis.options().texts());
        double longest =
                Arrays.stream(analysis.totalPower().spectrum().lags()).max().orElse(0);
        options.computeIfPresent(AnalysisField.FIT_LAGS.path(), (name, lags) -> inTime(lags, run, longest));
        options.computeIfPresent(AnalysisField.TIME_RANGE_S.path(), (name, times) -> inWords(times));
        String bin = options.getOrDefault(AnalysisField.BIN.path(), "1");
        return "From " + Words.count(run.analysedDumps(), run.cycleTime().isPresent() ? "cycle" : "dump") + " of "
                + Words.count(run.analysedChannels(), "channel")
                + (bin.equals("1") ? "" : " in bins of " + bin) + ", one every "
                + Quantity.TIME.format(step(run)) + "."
                + mention(options, AnalysisField.TIME_RANGE_S, "Only the time")
                + mention(options, AnalysisField.DUMP_RANGE, "Only dumps")
                + mention(options, AnalysisField.CHANNEL_RANGE, "Only channels")
                + mention(options, AnalysisField.FIT_LAGS, "Fitted on lags")
                + mention(options, AnalysisField.AVERAGE, "Average:")
                + (omitted.isEmpty() ? "" : " Left out: " + String.join(", ", omitted) + ".");
    }

    /** Lags that are counted in dumps, as the times that the plots show. None lies beyond the longest. */
    private static String inTime(String lags, AnalysedRun run, double longest) {
        return lags.matches("\\d+:\\d+")
                ? Stream.of(lags.split(":"))
                        .map(end -> Quantity.TIME.format(Math.min(longest, Double.parseDouble(end) * step(run))))
                        .collect(Collectors.joining(" to ", "from ", ""))
                : inWords(lags);
    }

    /** Times like 100s:900s or 100s: as a sentence has them. Anything else stays as it was typed. */
    private static String inWords(String times) {
        return times.replaceFirst("^([\\d.]+)s:([\\d.]+)s$", "from $1 s to $2 s")
                .replaceFirst("^([\\d.]+)s:$", "from $1 s on");
    }

    private static double step(AnalysedRun run) {
        return run.cycleTime().orElse(run.dumpTime());
    }

    private static String mention(Map<String, String> options, AnalysisField field, String words) {
        String value = options.get(field.path());
        return value == null ? "" : " " + words + " " + value.replace('_', ' ') + ".";
    }

    private static void addCount(List<String> counts, long number, String noun) {
        if (number > 0) {
            counts.add(Words.count(number, noun));
        }
    }
}
