package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;

/** Takes a typed or pasted list of sources. */
final class SourceList extends Div {
    private static final int LONGEST = 20_000;

    /** A name, and then a declination: after a comma, a semicolon or a tab, or with its sign after a space. */
    private static final Pattern SOURCE = Pattern.compile("([^,;\\t]+)[,;\\t]\\s*([-+−]?\\d.*)|(.+) ([-+−]\\d\\S*)");

    SourceList(Consumer<ParameterFiles.Content> onRead) {
        addClassNames("wide", "source-list");
        TextArea list = new TextArea("Several sources");
        list.setPlaceholder("Orion KL, -5.4\nW51, 14.5");
        list.setHelperText("A name and a declination in each line, or a table with a header.");
        list.setMaxLength(LONGEST);
        list.setManualValidation(true);
        list.setWidthFull();
        add(list, new Button("Add these sources", click -> {
            try {
                onRead.accept(read(list.getValue()));
                list.clear();
                list.setInvalid(false);
            } catch (InvalidInputException e) {
                list.setErrorMessage(Vocabulary.LABELS.translate(e));
                list.setInvalid(true);
            }
        }));
    }

    /** Reads the list as a parameter file. Bare pairs of a name and a declination get their header first. */
    static ParameterFiles.Content read(String typed) {
        String list = typed.strip();
        if (list.isEmpty() || list.length() > LONGEST) {
            throw new InvalidInputException(
                    "sources", "Give a line for each source, like Orion KL, -5.4. Upload a long list as a file.");
        }
        boolean bare =
                SOURCE.matcher(list.lines().findFirst().orElseThrow().strip()).matches();
        String table = bare
                ? list.lines()
                        .filter(line -> !line.isBlank())
                        .map(SourceList::row)
                        .collect(Collectors.joining("\n", "source,declination\n", "\n"))
                : list;
        return ParameterFiles.read(table.getBytes(StandardCharsets.UTF_8));
    }

    private static String row(String line) {
        Matcher source = SOURCE.matcher(line.strip());
        if (!source.matches()) {
            throw new InvalidInputException(
                    "sources",
                    "\"" + line.strip() + "\" has no declination after a comma. Write it like Orion KL, -5.4.");
        }
        int name = source.group(1) == null ? 3 : 1;
        return cell(source.group(name)) + "," + cell(source.group(name + 1));
    }

    private static String cell(String text) {
        return '"' + text.strip().replace("\"", "\"\"") + '"';
    }
}
