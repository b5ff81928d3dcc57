package org.allanplanner.app.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.planning.Plan;

/** A plan for the terminal: the answer, then its figures in aligned rows. Warnings are not part of it. */
public final class PlanText {
    private PlanText() {}

    public static String of(Plan plan) {
        StringBuilder text = new StringBuilder();
        plan.request()
                .name()
                .ifPresent(name -> text.append(PlanWords.printable(name)).append('\n'));
        plan.request()
                .instrument()
                .ifPresent(profile -> text.append("Instrument ")
                        .append(PlanWords.printable(profile))
                        .append('\n'));
        plan.request()
                .use()
                .ifPresent(use ->
                        text.append("Planned for ").append(PlanWords.use(use)).append('\n'));
        text.append(text.isEmpty() ? "" : "\n")
                .append(AnalysisReport.wrap(PlanSentence.plain(plan)))
                .append('\n');
        Stream.of(TimingWords.otherModel(plan), plan.map().map(map -> TimingWords.MAP_NOTE))
                .flatMap(Optional::stream)
                .forEach(line -> text.append(AnalysisReport.wrap(line)).append('\n'));
        List<PlanDetails.Row> rows = PlanDetails.of(plan);
        int width = rows.stream().mapToInt(row -> row.label().length()).max().orElse(0);
        String group = "";
        for (PlanDetails.Row row : rows) {
            if (!row.group().equals(group)) {
                group = row.group();
                text.append('\n').append(group).append('\n');
            }
            text.append("  ")
                    .append(row.label())
                    .append(" ".repeat(width + 2 - row.label().length()));
            text.append(row.value()).append('\n');
        }
        return text.toString();
    }
}
