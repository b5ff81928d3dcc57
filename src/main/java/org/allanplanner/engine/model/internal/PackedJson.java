package org.allanplanner.engine.model.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;
import java.util.zip.Inflater;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** A part of a document as one short text for forms and links: "z.", then its JSON in zlib and URL-safe Base64. */
final class PackedJson {
    private static final String MARK = "z.";
    private static final int MOST_BYTES = 1 << 16;

    /** Text that zlib may refer to, which saves a quarter of a curve's length. Links rest on it, so it must never change. */
    private static final byte[] DICTIONARY =
            ("{\"belongs_to\":{\"allan_time_s\":,\"alpha\":,\"fluctuation_bandwidth_hz\":"
                            + ",\"binning_exponent\":0.,\"binning_efficiency\":0.},\"run_length_s\":,\"bandwidth_known\":false"
                            + ",\"filter_time_s\":,\"removed_share\":0.00,\"autocorrelation\":[0.],\"channels\":,\"lag_s\":["
                            + "],\"independent_channels\":[1.0,1.0],\"first_half\":[],\"second_half\":["
                            + "],\"levels\":[{\"bin\":1,\"white_s\":,\"power_law\":[[0.5,],[1.0,],[1.5,],[2.0,],[2.5,],[2.75,"
                            + "]],\"saturating\":[[]],\"periodic\":[[]]},{\"bin\":2,\"white_s\":")
                    .getBytes(StandardCharsets.UTF_8);

    private PackedJson() {}

    static String pack(JsonNode tree) {
        byte[] json = Json.write(tree).getBytes(StandardCharsets.UTF_8);
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION);
        deflater.setDictionary(DICTIONARY);
        try (InputStream packed = new DeflaterInputStream(new ByteArrayInputStream(json), deflater)) {
            return MARK + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
    }

    static boolean isPacked(JsonNode value) {
        return value.isTextual() && value.asText().startsWith(MARK);
    }

    /** Null if the text is damaged, cut short, or holds more than any stability does. */
    static @Nullable JsonNode unpack(String text) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(Base64.getUrlDecoder().decode(text.strip().substring(MARK.length())));
            byte[] json = new byte[MOST_BYTES];
            int length = inflater.inflate(json);
            if (inflater.needsDictionary()) {
                inflater.setDictionary(DICTIONARY);
                length = inflater.inflate(json);
            }
            return inflater.finished() ? Json.parse(new String(json, 0, length, StandardCharsets.UTF_8)) : null;
        } catch (DataFormatException | IllegalArgumentException e) {
            return null;
        } finally {
            inflater.end();
        }
    }
}
