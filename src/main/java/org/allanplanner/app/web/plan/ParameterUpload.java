package org.allanplanner.app.web.plan;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.app.server.ServerLimits;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;
import org.springframework.util.unit.DataSize;

/** A button that takes a parameter file, a saved plan or a saved analysis. */
final class ParameterUpload extends Upload {
    private final int limit;
    private final transient BiConsumer<String, ParameterFiles.Content> onRead;
    private final transient Consumer<String> onRefusal;

    ParameterUpload(DataSize size, BiConsumer<String, ParameterFiles.Content> onRead, Consumer<String> onRefusal) {
        this.limit = (int) Math.min(size.toBytes(), Integer.MAX_VALUE - 1);
        this.onRead = onRead;
        this.onRefusal = onRefusal;
        setUploadHandler(this::receive);
        setUploadButton(new Button("Upload parameters"));
        setDropAllowed(false);
        setMaxFiles(1);
        setMaxFileSize(limit);
        addFileRejectedListener(event -> onRefusal.accept(tooLarge()));
        addAllFinishedListener(event -> clearFileList());
    }

    private void receive(UploadEvent event) throws IOException {
        String name = event.getFileName();
        try (InputStream in = event.getInputStream()) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                event.getUI().accessSynchronously(() -> onRefusal.accept(tooLarge()));
                return;
            }
            ParameterFiles.Content content = ParameterFiles.read(bytes);
            event.getUI().accessSynchronously(() -> onRead.accept(name, content));
        } catch (InvalidInputException e) {
            event.getUI()
                    .accessSynchronously(
                            () -> onRefusal.accept(name + " was not read. " + Vocabulary.LABELS.translate(e)));
        }
    }

    private String tooLarge() {
        return "A parameter file may have up to " + ServerLimits.describe(DataSize.ofBytes(limit))
                + " (allan.limits.json-size). If this is a stability run, give it to the Analyse screen.";
    }
}
