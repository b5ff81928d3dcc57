package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.allanplanner.engine.format.internal.ReaderMessages;

/**
 * One name with its value, as a file has it.
 *
 * @param groups the sections or objects around it, outermost first
 * @param line its line or row, or 0 if that is not known
 */
record ParameterEntry(List<String> groups, String name, JsonNode value, long line) {
    static ParameterEntry of(String name, String value, long line) {
        return new ParameterEntry(List.of(), name, TextNode.valueOf(value), line);
    }

    /** The start of a message about it. */
    String place() {
        return ReaderMessages.quote(name) + (line > 0 ? " in line " + line : "");
    }

    ParameterEntry withoutOuterGroup() {
        return new ParameterEntry(groups.subList(1, groups.size()), name, value, line);
    }
}
