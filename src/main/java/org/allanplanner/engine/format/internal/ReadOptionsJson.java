package org.allanplanner.engine.format.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;

/** Read options as fields of a document, which they may share with the options of the analysis. */
public final class ReadOptionsJson {
    private static final Set<ReadOption> NUMBERS = EnumSet.of(
            ReadOption.DUMP_TIME,
            ReadOption.EXPOSURE,
            ReadOption.CHANNEL_SPACING,
            ReadOption.DB_PER_COUNT,
            ReadOption.RAW_CHANNELS,
            ReadOption.RAW_OFFSET,
            ReadOption.HEADER_ROW);

    private ReadOptionsJson() {}

    /** Reads a document that holds nothing else. */
    public static ReadOptions read(JsonNode document) {
        DocumentReader fields = DocumentReader.of(document);
        ReadOptions options = read(fields);
        fields.finish();
        return options;
    }

    /**
     * Takes the read options from a document, and leaves their faults in it for the caller's {@code finish}.
     *
     * <p>{@code column} is an array or a text with commas. {@code select} is an object, or {@code KEY=VALUE} texts in an
     * array or with commas between them.
     */
    public static ReadOptions read(DocumentReader fields) {
        ReadOptions options = ReadOptions.defaults();
        for (ReadOption option : ReadOption.values()) {
            JsonNode value = fields.raw(option.field());
            if (value != null) {
                ReadOptions before = options;
                ReadOptions after = fields.attempt(() -> with(before, option, value, fields));
                options = after == null ? before : after;
            }
        }
        return options;
    }

    /** The document that {@link #read} turns into the same options. */
    public static ObjectNode write(ReadOptions options) {
        ObjectNode document = Json.object();
        for (ReadOption option : ReadOption.values()) {
            String text = options.get(option);
            if (text == null) {
                continue;
            }
            if (option == ReadOption.COLUMN) {
                options.columns().forEach(document.putArray(option.field())::add);
            } else if (option == ReadOption.SELECT) {
                options.selection().forEach(document.putObject(option.field())::put);
            } else if (NUMBERS.contains(option)) {
                document.put(option.field(), new BigDecimal(text));
            } else {
                document.put(option.field(), text);
            }
        }
        return document;
    }

    private static ReadOptions with(ReadOptions options, ReadOption option, JsonNode value, DocumentReader fields) {
        if (option == ReadOption.COLUMN && value.isArray()) {
            return options.withColumns(texts(value));
        }
        if (option == ReadOption.SELECT && value.isArray()) {
            return options.with(option, String.join(",", texts(value)));
        }
        if (option == ReadOption.SELECT && value.isObject()) {
            ReadOptions selected = options;
            for (var pair : value.properties()) {
                selected = selected.withSelection(pair.getKey(), pair.getValue().asText());
            }
            return selected;
        }
        String text = fields.text(option.field());
        return text == null ? options : options.with(option, text);
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.isValueNode() ? item.asText() : item.toString()));
        return texts;
    }
}
