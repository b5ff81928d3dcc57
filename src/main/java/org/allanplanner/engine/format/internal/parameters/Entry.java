package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.allanplanner.engine.format.internal.Messages;

/**
 * One name with its value, as a file has it.
 *
 * @param groups the sections or objects around it, outermost first
 * @param line its line or row, or 0 if that is not known
 */
record Entry(List<String> groups, String name, JsonNode value, long line) {
    static Entry of(String name, String value, long line) {
        return new Entry(List.of(), name, TextNode.valueOf(value), line);
    }

    /** The start of a message about it. */
    String place() {
        return Messages.quote(name) + (line > 0 ? " in line " + line : "");
    }

    Entry withoutOuterGroup() {
        return new Entry(groups.subList(1, groups.size()), name, value, line);
    }
}
