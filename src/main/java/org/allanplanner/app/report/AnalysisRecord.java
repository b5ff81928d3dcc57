package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.analysis.AnalysedFile;
import org.allanplanner.engine.analysis.AnalysedRun;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.internal.Words;
import org.apache.commons.lang3.StringUtils;

/** What an analysis was made from, as labels and values: enough to find its file and to make it again. */
public final class AnalysisRecord {
    private static final int LONGEST_VALUE = 400;

    private AnalysisRecord() {}

    /** The file with its checksums, the options, and the release. */
    public static List<Map.Entry<String, String>> of(Analysis analysis) {
        List<Map.Entry<String, String>> facts = origin(analysis);
        facts.addAll(options(analysis));
        add(facts, "Analysed with", "Allan Planner " + analysis.version());
        return facts;
    }

    private static List<Map.Entry<String, String>> origin(Analysis analysis) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        analysis.file().ifPresent(file -> {
            add(facts, "File", file.name() + " (" + Words.count(file.bytes(), "byte") + ")");
            add(facts, "SHA-256", file.sha256());
            file.parts().forEach(part -> add(facts, "SHA-256 of " + part.name(), part.sha256()));
        });
        AnalysedRun run = analysis.run();
        add(facts, "Format", run.format());
        add(facts, "Flagged channels", run.flaggedChannelRanges());
        analysis.file()
                .map(AnalysedFile::guessed)
                .orElse(Map.of())
                .forEach((name, value) -> add(facts, label(name) + " (guessed)", value));
        return facts;
    }

    /** Those of reading and of analysing that were given. */
    private static List<Map.Entry<String, String>> options(Analysis analysis) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        analysis.file()
                .map(AnalysedFile::options)
                .orElse(Map.of())
                .forEach((name, value) -> add(facts, label(name), value + unit(name, value)));
        analysis.options()
                .texts()
                .forEach((name, value) -> AnalysisField.at(name)
                        .filter(AnalysisField::onForm)
                        .ifPresent(field -> add(
                                facts, field.label(), value.replace('_', ' ').replace(",", ", ") + unit(name, value))));
        return facts;
    }

    /** A document has the unit of a number in its name. */
    private static String unit(String name, String value) {
        if (!value.matches("[-+\\d.eE]+")) {
            return "";
        }
        return name.endsWith("_s") ? " s" : name.endsWith("_hz") ? " Hz" : "";
    }

    private static String label(String name) {
        return Vocabulary.RUN_LABELS.nameOf(name);
    }

    private static void add(List<Map.Entry<String, String>> facts, String label, String value) {
        if (!value.isEmpty()) {
            facts.add(Map.entry(label, StringUtils.abbreviate(value, "…", LONGEST_VALUE)));
        }
    }
}
