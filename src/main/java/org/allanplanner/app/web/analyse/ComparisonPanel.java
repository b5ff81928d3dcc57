package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.app.plot.ComparisonPlots;
import org.allanplanner.app.report.ComparisonHtml;
import org.allanplanner.app.report.ComparisonReport;
import org.allanplanner.app.report.ComparisonTable;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.web.analyse.pictures.ConventionChoice;
import org.allanplanner.app.web.analyse.pictures.RangeOffers;
import org.allanplanner.app.web.chart.LineChart;
import org.allanplanner.app.web.widgets.Download;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.QuantityField;
import org.allanplanner.app.web.widgets.Symbols;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.diagnosis.internal.WarningRanks;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** The runs of a comparison side by side: the verdict, their spectra, a table with their labels, and the plots against those. */
final class ComparisonPanel extends Div {
    private static final int MOST_FAILURES_OPEN = 3;

    interface Actions {
        void open(CampaignRun run);

        void publish(CampaignRun run);

        void remove(CampaignRun run);

        void answer(ReadOption option);

        void setTerms(Campaign.Terms terms);
    }

    private final transient Actions actions;
    private final Div verdict = Layouts.box("stack comparison-verdict");
    private final Button worst = new Button("Publish the worst run");
    private final Button median = new Button("Publish the median run");
    private final LineChart spectra = new LineChart();
    private final ConventionChoice convention = new ConventionChoice(this::showSpectra);
    private final Div spectraCard = Layouts.box("card main-plot", new Div(spectra, convention));
    private final QuantityField labelName = new QuantityField(
            "What the labels state", "", "Like LO frequency. Labels like 74 GHz make an axis of numbers.");
    private final QuantityField deadTime =
            new QuantityField("Dead time", "", "The time lost in each switch, for the observing times.");
    private final Div table = new Div();
    private final Paragraph note = new Paragraph();
    private final Div gallery = Layouts.box("gallery");
    private final transient RangeOffers offers;
    private transient List<CampaignRun> runs = List.of();
    private transient Campaign.Terms terms = new Campaign.Terms("", "");
    private transient @Nullable Comparison comparison;

    /** The requirement is the one option that stands beside the verdict. The others stand above the table, which may be long. */
    ComparisonPanel(Component requirement, Component options, RangeOffers offers, Actions actions) {
        this.actions = actions;
        this.offers = offers;
        addClassNames("stack", "result");
        FileStem.label(this, "comparison");
        verdict.getElement().setAttribute("role", "status");
        worst.addClickListener(click -> shown().worst().map(this::kept).ifPresent(actions::publish));
        median.addClickListener(click -> shown().median().map(this::kept).ifPresent(actions::publish));
        for (QuantityField field : List.of(labelName, deadTime)) {
            field.setValueChangeMode(ValueChangeMode.ON_CHANGE);
            field.addValueChangeListener(change -> {
                if (change.isFromClient()) {
                    takeTerms(field);
                }
            });
        }
        note.addClassNames("muted", "keeping");
        Div saving = Layouts.box(
                "row",
                new Download(
                        "Save the report", "comparison.report.html", "text/html", () -> ComparisonHtml.of(shown())),
                new Download(
                        "Table as CSV", "comparison.stability.csv", "text/csv", () -> ComparisonTable.csv(shown())),
                new Download(
                        "Spectra as CSV",
                        "comparison.spectra.csv",
                        "text/csv",
                        () -> ComparisonTable.spectraCsv(shown())));
        add(Layouts.box(
                "result-top",
                Layouts.box("card stack verdict", verdict, requirement, Layouts.box("row", worst, median), saving),
                spectraCard));
        add(Layouts.box("card", options));
        add(Layouts.box(
                "card stack",
                new H2("Runs"),
                table,
                note,
                Layouts.box("fields option-fields", labelName, deadTime),
                gallery));
    }

    void show(List<CampaignRun> kept, Campaign.Terms typed) {
        runs = kept;
        terms = typed;
        labelName.setValue(typed.labelName());
        deadTime.setValue(typed.deadTime());
        showAllButTable();
        showTable();
    }

    private Comparison shown() {
        return Objects.requireNonNull(comparison);
    }

    private CampaignRun kept(ComparedRun run) {
        return runs.get(shown().runs().indexOf(run));
    }

    private void takeTerms(QuantityField edited) {
        Campaign.Terms typed = edited.equals(labelName)
                ? new Campaign.Terms(edited.getValue(), terms.deadTime())
                : new Campaign.Terms(terms.labelName(), edited.getValue());
        try {
            typed.compare(runs);
            edited.showProblem(null);
            terms = typed;
            actions.setTerms(typed);
            showAllButTable();
            showTable();
        } catch (InvalidInputException refusal) {
            edited.showProblem(Vocabulary.LABELS.translate(refusal));
        }
    }

    /** A label changes all else, but the table must stay for the user to go on typing in it. */
    private void showAllButTable() {
        Comparison compared = terms.compare(runs);
        comparison = compared;
        verdict.removeAll();
        List<String> paragraphs = new ArrayList<>(ComparisonReport.verdict(compared));
        compared.verdict().map(VerdictCard::noticeOf).ifPresent(notice -> {
            notice.add(Symbols.in(paragraphs.remove(0)));
            verdict.add(notice);
        });
        paragraphs.forEach(text -> verdict.add(Layouts.box("lead", Symbols.in(text))));
        verdict.add(Notice.all(compared.warnings()), failures());
        worst.setEnabled(compared.worst().isPresent());
        median.setEnabled(compared.median().isPresent());
        deadTime.setPlaceholder(Quantity.TIME.format(compared.deadTime()));
        convention.suggest(ComparisonPlots.usualConvention(compared));
        spectraCard.setVisible(
                compared.runs().stream().anyMatch(run -> compared.part(run).isPresent()));
        showSpectra();
        gallery.removeAll();
        ComparisonPlots.againstLabels(compared).forEach(plot -> gallery.add(new LineChart(plot)));
    }

    private void showSpectra() {
        offers.show(spectra, ComparisonPlots.spectra(shown(), convention.value()));
    }

    /** Files that failed for one reason share a notice, which leads to the option that they lack. */
    private Component failures() {
        Map<String, List<CampaignRun>> byReason = new LinkedHashMap<>();
        for (ComparedRun run : shown().runs()) {
            run.failure()
                    .ifPresent(reason -> byReason.computeIfAbsent(reason, key -> new ArrayList<>())
                            .add(kept(run)));
        }
        Div notices = Layouts.box("notices");
        byReason.forEach((reason, failed) -> {
            Notice notice = Notice.warning(failed.get(0).compared().fileName()
                    + (failed.size() > 1 ? " and " + Words.count(failed.size() - 1, "further file") : "") + ": "
                    + Vocabulary.RUN_LABELS.translate(reason));
            failed.get(0)
                    .question()
                    .ifPresent(option -> notice.add(Layouts.box(
                            "remedy",
                            new Button("Set “" + option.label() + "” for all runs", click -> actions.answer(option)))));
            notices.add(notice);
        });
        return notices.getComponentCount() > MOST_FAILURES_OPEN ? new Details("Why they failed", notices) : notices;
    }

    private void showTable() {
        List<String> header = new ArrayList<>(ComparisonTable.header(shown()));
        header.set(0, "Label");
        header.add(0, "File");
        header.add("");
        TextTable rows = new TextTable("Runs", header);
        rows.addClassName("runs");
        List<List<String>> figures = ComparisonTable.rows(shown());
        for (int index = 0; index < runs.size(); index++) {
            CampaignRun run = runs.get(index);
            ComparedRun compared = shown().runs().get(index);
            Button remove = new Button("Remove", click -> actions.remove(run));
            remove.addThemeVariants(ButtonVariant.LUMO_TERTIARY, ButtonVariant.LUMO_SMALL);
            remove.setAriaLabel("Remove " + compared.fileName());
            rows.row(Stream.of(
                            Stream.of(name(run, compared), label(run, compared)),
                            headed(figures.get(index)),
                            Stream.of(remove))
                    .flatMap(cells -> cells)
                    .toArray());
        }
        table.removeAll();
        table.add(rows);
        note.removeAll();
        note.add(Symbols.in(ComparisonTable.note(shown()) + " Click a file for its pictures and warnings."));
    }

    /** On a phone the table has no heading row, and each figure shows its own. */
    private Stream<Component> headed(List<String> cells) {
        List<String> header = ComparisonTable.header(shown());
        return IntStream.range(1, cells.size())
                .mapToObj(column -> new Div(
                        Layouts.box("figure-note cell-heading", Symbols.in(header.get(column))),
                        new Span(cells.get(column))));
    }

    private Component name(CampaignRun run, ComparedRun compared) {
        NativeButton open = new NativeButton(compared.fileName(), click -> actions.open(run));
        open.addClassName("run-name");
        open.setEnabled(compared.analysis().isPresent());
        long faults = compared.analysis().stream()
                .flatMap(analysis -> analysis.warnings().stream())
                .filter(warning -> !WarningRanks.isNote(warning.code()))
                .count();
        Div small = new Div(faults > 0 ? Words.count(faults, "warning") : "");
        small.addClassName("figure-note");
        return new Div(open, small);
    }

    private Component label(CampaignRun run, ComparedRun compared) {
        TextField field = new TextField();
        field.setAriaLabel("Label of " + compared.fileName());
        field.setPlaceholder("Label");
        field.setManualValidation(true);
        field.setValue(compared.label().orElse(""));
        field.addValueChangeListener(change -> {
            try {
                run.setLabel(change.getValue());
                field.setInvalid(false);
                showAllButTable();
            } catch (InvalidInputException refusal) {
                field.setErrorMessage(refusal.getMessage());
                field.setInvalid(true);
            }
        });
        return field;
    }
}
