package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.allanplanner.app.web.analyse.OptionForm.Field;
import org.allanplanner.app.web.widgets.Layouts;
import org.allanplanner.app.web.widgets.Notice;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.Finding.Origin;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadOption;
import org.jspecify.annotations.Nullable;

/** What was found in a file, guessed about it or is still to be asked, with a field to correct each. */
final class ReadingPanel extends Div {
    /** These come with the upload. */
    private static final Set<ReadOption> UNTYPED = Set.of(ReadOption.FILENAME, ReadOption.SIDECAR);

    private static final int MOST_TO_TICK = 64;

    private final OptionForm form;
    private final Runnable onRead;
    private final Details more = new Details("More ways to read it");
    private Map<String, String> applied = Map.of();

    ReadingPanel(Runnable onEdit, Runnable onRead) {
        form = new OptionForm(onEdit, onRead);
        this.onRead = onRead;
        addClassName("stack");
    }

    static boolean offers(ReadOption option) {
        return !UNTYPED.contains(option);
    }

    void focus(ReadOption option) {
        more.setOpened(true);
        form.focus(option.field());
    }

    /** The texts to read the file with now. */
    Map<String, String> apply() {
        applied = form.texts();
        return applied;
    }

    /** Whether anything was changed since the file was last read. */
    boolean edited() {
        return !applied.equals(form.texts());
    }

    /** Starts anew, with the texts that the file was last read with. */
    void fill(Map<String, String> texts) {
        form.reset(texts);
        applied = form.texts();
        more.setOpened(false);
        show((Inspection) null);
    }

    /** Shows each problem at its field, and gives back those that have none here. */
    List<Problem> show(List<Problem> problems) {
        List<Problem> others = form.show(problems);
        if (more.getContent()
                .flatMap(Component::getChildren)
                .anyMatch(field -> field instanceof HasValidation checked && checked.isInvalid())) {
            more.setOpened(true);
        }
        return others;
    }

    /** Without an inspection, because the file was refused, only the general options are offered. */
    void show(@Nullable Inspection inspection) {
        form.reset(form.texts());
        removeAll();
        if (inspection != null) {
            add(Notice.all(inspection.warnings()));
            if (joinsAnArchive(inspection)) {
                add(Notice.info("The files of this archive are joined into one run. If they are separate runs, unpack"
                        + " it and drop them together to compare them, or choose one under “Files”."));
            }
            group("Please answer", inspection, Origin.OPEN);
            if (!inspection.ready() && inspection.format().equals("raw")) {
                add(new Paragraph("If the run has a .header file, drop that here instead of answering."));
            }
            add(new PreviewPanel(inspection.preview()));
            group("Set by you", inspection, Origin.GIVEN);
            group("Guessed: please check", inspection, Origin.GUESSED);
            group("Read from the file", inspection, Origin.FILE);
            addFacts(inspection);
        }
        more.removeAll();
        more.add(fields(Stream.of(ReadOption.values())
                .filter(option -> !UNTYPED.contains(option) && !form.hasField(option.field()))
                .map(option -> field(new Field(option.field(), option.label(), option.help(), ""), option.choices()))));
        add(more);
        if (!form.texts().isEmpty()) {
            add(Layouts.box("row", new Button("Undo my corrections", click -> {
                fill(Map.of());
                onRead.run();
            })));
        }
    }

    /** Dropping several files leads to a question, but an archive of them does not. */
    private static boolean joinsAnArchive(Inspection inspection) {
        return inspection.findings().stream()
                .anyMatch(finding -> finding.option() == ReadOption.ENTRY
                        && finding.origin() == Origin.GUESSED
                        && finding.value().equals("*"));
    }

    private void group(String title, Inspection inspection, Origin origin) {
        List<Finding> findings = inspection.findings().stream()
                .filter(finding -> finding.origin() == origin && correctable(finding))
                .toList();
        if (!findings.isEmpty()) {
            Div group = new Div(new H3(title), fields(findings.stream().map(this::field)));
            group.setClassName("questions", origin == Origin.OPEN);
            add(group);
        }
    }

    private void addFacts(Inspection inspection) {
        TextTable facts = new TextTable("Facts about the file", List.of());
        facts.addClassName("facts");
        List<Finding> plain = inspection.findings().stream()
                .filter(finding -> !correctable(finding))
                .toList();
        plain.forEach(fact -> facts.row(fact.label(), (fact.value() + " " + fact.note()).strip()));
        facts.setVisible(!plain.isEmpty());
        add(facts);
    }

    private static boolean correctable(Finding finding) {
        return finding.field() != null && finding.option() != null && !UNTYPED.contains(finding.option());
    }

    private Component field(Finding finding) {
        ReadOption option = finding.option();
        String help = finding.note().isEmpty() && option != null ? option.help() : finding.note();
        if (option == ReadOption.SELECT && finding.note().isEmpty()) {
            help = "Only the series with this value is read.";
        }
        Field spec = new Field(String.valueOf(finding.field()), finding.label(), help, finding.value());
        List<String> choices = finding.choices();
        if (finding.multiple()) {
            return choices.isEmpty() || choices.size() > MOST_TO_TICK ? form.text(spec) : form.choices(spec, choices);
        }
        return field(spec, choices);
    }

    private Component field(Field spec, List<String> choices) {
        return choices.isEmpty() ? form.text(spec) : form.choice(spec, choices);
    }

    private static Div fields(Stream<Component> fields) {
        return Layouts.box("fields option-fields", fields.toArray(Component[]::new));
    }
}
