package org.allanplanner.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.internal.InputField;
import org.allanplanner.engine.internal.InputType;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.planning.internal.request.PlanSection;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that set fields of a plan request: a mixin that passes on what was typed, for the engine to check. */
final class PlanFlags {
    private static final int AFTER_OWN_FLAGS = 100;

    private final Map<PlanField, OptionSpec> flags = new LinkedHashMap<>();

    @Option(
            names = "--set",
            order = 10 * AFTER_OWN_FLAGS,
            paramLabel = "FIELD=VALUE",
            description = "Sets any field by its JSON path, like differential_stability.binning_exponent=0.")
    private Map<String, String> others = new LinkedHashMap<>();

    /** Picocli calls this with the mixin's own specification, before it adds that to the command. */
    @Spec
    void addFlags(CommandSpec mixin) {
        for (PlanSection section : PlanSection.values()) {
            List<PlanField> fields = PlanFieldIndex.ALL.stream()
                    .filter(field -> field.heading() == section && !field.flag().isEmpty())
                    .toList();
            var group = ArgGroupSpec.builder()
                    .heading("%n" + section.title() + ":%n")
                    .validate(false)
                    .order(AFTER_OWN_FLAGS + flags.size());
            fields.stream().map(this::flag).forEach(group::addArg);
            if (!fields.isEmpty()) {
                mixin.addArgGroup(group.build());
            }
        }
    }

    private OptionSpec flag(PlanField field) {
        OptionSpec flag = OptionSpec.builder(field.flag())
                .type(String.class)
                .paramLabel(field.equals(PlanFields.RESOLUTION) ? "WIDTH" : field.parameter())
                .description(help(field).replace("%", "%%"))
                .order(AFTER_OWN_FLAGS + flags.size())
                .build();
        flags.put(field, flag);
        return flag;
    }

    static String help(InputField field) {
        String choices =
                field.type().choices().stream().map(InputType.Choice::value).collect(Collectors.joining(", "));
        String more = (choices.isEmpty() ? "" : " One of: " + choices + ".")
                + (field.usual().isEmpty() ? "" : " Default: " + field.usual() + ".");
        return Vocabulary.FLAGS.translate(field.help()).replaceAll("[{}]", "") + more.replace('_', '-');
    }

    /** The fields that were typed, as a document. */
    ObjectNode changes() {
        Map<String, String> texts = new LinkedHashMap<>(others);
        flags.forEach((field, flag) -> flag.originalStringValues().forEach(text -> {
            texts.put(PlanFieldIndex.meant(field, text).path(), text);
        }));
        return Json.ofTexts(texts);
    }
}
