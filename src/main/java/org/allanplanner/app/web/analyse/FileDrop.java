package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import elemental.json.JsonObject;
import java.util.function.Consumer;
import org.springframework.http.HttpStatus;

/**
 * Takes a file from the browser to a {@link Workbench}; {@code frontend/src/file-drop.ts} is its other half. Vaadin's own
 * Upload is not used, since its size check ends at 2 GiB and its multipart body hides the file's exact size.
 */
@Tag("allan-file-drop")
@JsModule("context://charts.js")
final class FileDrop extends Component {
    private static final String DETAIL = "event.detail";

    /**
     * What the user dropped.
     *
     * @param runs how many files other than a header file there were; the name and size are those of the largest
     * @param sidecar the text of the header file, or empty
     */
    record Choice(String name, long size, int runs, String sidecar) {}

    FileDrop(Workbench bench, Consumer<Choice> onChoice) {
        // Vaadin makes this address secret, and valid only in this visitor's session.
        getElement().setAttribute("target", (ElementRequestHandler) (request, response, session, owner) -> {
            boolean taken = bench.receive(String.valueOf(request.getParameter("ticket")), request.getInputStream());
            response.setStatus((taken ? HttpStatus.NO_CONTENT : HttpStatus.CONFLICT).value());
        });
        on(
                "file-chosen",
                file -> onChoice.accept(new Choice(
                        file.getString("name"),
                        (long) file.getNumber("size"),
                        (int) file.getNumber("runs"),
                        file.getString("sidecar"))));
        on("send-failed", failure -> bench.notSent(failure.getString("ticket"), (int) failure.getNumber("status")));
    }

    void setLabel(String label) {
        getElement().setAttribute("label", label);
    }

    void send(String ticket) {
        getElement().executeJs("void this.send($0)", ticket);
    }

    void abort() {
        getElement().executeJs("this.abort?.()");
    }

    private void on(String type, Consumer<JsonObject> listener) {
        getElement()
                .addEventListener(
                        type, event -> listener.accept(event.getEventData().getObject(DETAIL)))
                .addEventData(DETAIL);
    }
}
