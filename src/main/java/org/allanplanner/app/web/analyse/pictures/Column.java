package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A column of the maps, which stands for the channels from {@code first} to just before {@code end}. */
public record Column(int index, int first, int end) {
    public static Optional<Column> holding(JsonNode analysis, int channel) {
        return all(analysis).stream()
                .filter(column -> column.first <= channel && channel < column.end)
                .findFirst();
    }

    static List<Column> all(JsonNode analysis) {
        JsonNode first = analysis.at("/pictures/columns/first_channel");
        JsonNode end = analysis.at("/pictures/columns/end_channel");
        return IntStream.range(0, first.size())
                .mapToObj(index -> new Column(
                        index, first.path(index).asInt(), end.path(index).asInt()))
                .toList();
    }

    int middle() {
        return first + (end - 1 - first) / 2;
    }
}
