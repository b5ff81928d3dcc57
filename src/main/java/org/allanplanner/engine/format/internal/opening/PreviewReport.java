package org.allanplanner.engine.format.internal.opening;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.FirstRows;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/** A preview, and its JSON. */
record PreviewReport(
        List<Preview.Column> columns,
        int hiddenColumns,
        List<List<String>> rows,
        List<Double> level,
        double dumpsPerPoint)
        implements Preview {
    private static final int MOST_POINTS = 200;
    private static final int DUMPS_IN_POINT = 16;
    private static final int CHANNELS_IN_POINT = 256;

    /** @param values the chosen data, or null if there are none yet */
    static PreviewReport of(FirstRows first, @Nullable DumpMatrix values) {
        List<Double> level = values == null || values.channels() == 0 ? List.of() : level(values);
        double step = values == null || level.isEmpty() ? 1 : values.dumps() / (double) level.size();
        return new PreviewReport(first.columns(), first.hiddenColumns(), first.rows(), level, step);
    }

    void write(ObjectNode node) {
        ArrayNode named = node.putArray("columns");
        columns.forEach(column ->
                named.addObject().put("name", column.name()).put("role", DocumentReader.spelling(column.role())));
        node.put("hidden_columns", hiddenColumns);
        ArrayNode table = node.putArray("rows");
        rows.forEach(row -> row.forEach(table.addArray()::add));
        ArrayNode points = node.putArray("level");
        level.forEach(point -> points.add(point.isNaN() ? null : point));
        node.put("dumps_per_point", dumpsPerPoint);
    }

    /** Each point is the mean of the first dumps of its stretch, in the channels at the middle of the band. */
    private static List<Double> level(DumpMatrix values) {
        int points = Math.min(MOST_POINTS, values.dumps());
        int channels = Math.min(CHANNELS_IN_POINT, values.channels());
        return IntStream.range(0, points)
                .mapToObj(point -> {
                    int first = (int) ((long) point * values.dumps() / points);
                    Block block = new Block(
                            first,
                            Math.min(DUMPS_IN_POINT, values.dumps() / points),
                            (values.channels() - channels) / 2,
                            channels);
                    double[] read = new double[block.size()];
                    values.read(block, read, 0);
                    double mean = Arrays.stream(read)
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN);
                    return Double.isFinite(mean) ? mean : Double.NaN;
                })
                .toList();
    }
}
