package org.allanplanner.engine.format.internal.opening;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.Finding;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.RunInfo;
import org.jspecify.annotations.Nullable;

/** An inspection, and its JSON. */
record InspectionReport(
        String format,
        @Nullable Integer dumps,
        @Nullable Integer channels,
        @Nullable RunInfo info,
        List<Finding> findings,
        List<Warning> warnings,
        PreviewReport preview)
        implements Inspection {

    @Override
    public ObjectNode toJson() {
        ObjectNode document = Json.object().put("ready", ready());
        ObjectNode run = document.putObject("run");
        run.put("format", format).put("dumps", dumps).put("channels", channels);
        if (info != null) {
            run.put("slots", info.slots())
                    .put("dump_time_s", info.dumpTime())
                    .put("exposure_s", info.exposure())
                    .put("channel_spacing_hz", info.channelSpacing());
        }
        ArrayNode found = document.putArray("findings");
        findings.forEach(finding -> write(finding, found.addObject()));
        ArrayNode warned = document.putArray("warnings");
        warnings.forEach(
                warning -> warned.addObject().put("code", warning.code()).put("message", warning.message()));
        preview.write(document.putObject("preview"));
        return document;
    }

    private static void write(Finding finding, ObjectNode node) {
        node.put("label", finding.label()).put("value", finding.value());
        node.put("origin", DocumentReader.spelling(finding.origin())).put("note", finding.note());
        ReadOption option = finding.option();
        if (option != null) {
            node.put("field", finding.field()).put("flag", option.flag()).put("multiple", finding.multiple());
            finding.choices().forEach(node.putArray("choices")::add);
        }
    }
}
