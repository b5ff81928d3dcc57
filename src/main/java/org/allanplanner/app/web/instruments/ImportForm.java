package org.allanplanner.app.web.instruments;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.IOException;
import java.util.function.Consumer;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.web.widgets.Notice;

/** Takes an export of a catalogue, and adds its revisions to this one. */
final class ImportForm extends Div {
    private static final int MOST_MEBIBYTES = 32;
    private static final int MOST_BYTES = MOST_MEBIBYTES << 20;
    private static final String TOO_LARGE =
            "The file is larger than " + MOST_MEBIBYTES + " MiB. Import it with the command 'catalogue import'.";

    private final EditOutcome outcome = new EditOutcome();
    private final Button confirm = new Button("Import");
    private String export = "";

    ImportForm(Publishing publishing, Consumer<Catalogue.Imported> onImported) {
        addClassName("stack");
        Upload upload = new Upload(this::receive);
        upload.setMaxFiles(1);
        upload.setMaxFileSize(MOST_BYTES);
        upload.setUploadButton(new Button("Choose an export"));
        upload.addFileRejectedListener(rejected -> outcome.show(Notice.error("Give one file. " + TOO_LARGE)));
        upload.addFileRemovedListener(removed -> confirm.setEnabled(false));
        confirm.setEnabled(false);
        confirm.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        confirm.addClickListener(click -> publishing.asEditor(editor ->
                outcome.of(() -> onImported.accept(publishing.catalogue().importJson(export)))));
        add(
                new Paragraph("Adds the revisions that are not here yet, with their authors and dates. Nothing that is"
                        + " here changes, and what is added cannot be removed."),
                upload,
                outcome,
                confirm);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void receive(UploadEvent event) throws IOException {
        byte[] bytes = event.getInputStream().readNBytes(MOST_BYTES + 1);
        event.getUI().access(() -> {
            outcome.removeAll();
            confirm.setEnabled(bytes.length <= MOST_BYTES);
            if (confirm.isEnabled()) {
                export = new String(bytes, UTF_8);
            } else {
                outcome.show(Notice.error(TOO_LARGE));
            }
        });
    }
}
