package org.allanplanner.app.web.analyse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.internal.Json;

/** An analysis that is kept compressed while no page shows it. With its pictures it fills megabytes of heap. */
final class PackedAnalysis {
    private final byte[] packed;
    private WeakReference<Analysis> shown;

    PackedAnalysis(Analysis analysis) {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(Json.write(analysis.toJson()).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        packed = bytes.toByteArray();
        shown = new WeakReference<>(analysis);
    }

    /** The same object for as long as anyone holds on to it. */
    synchronized Analysis get() {
        Analysis analysis = shown.get();
        if (analysis == null) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
                analysis = Analysis.fromJson(Json.parse(new String(in.readAllBytes(), UTF_8)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            shown = new WeakReference<>(analysis);
        }
        return analysis;
    }
}
