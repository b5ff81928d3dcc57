package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dependency.JsModule;
import elemental.json.JsonArray;
import elemental.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Takes files from the browser to some {@link KeptWork}; {@code frontend/src/file-drop.ts} is its other half. Vaadin's own
 * Upload is not used, since its size check ends at 2 GiB and its multipart body hides the file's exact size.
 */
@Tag("allan-file-drop")
@JsModule("context://charts.js")
final class FileDrop extends Component {
    private static final String DETAIL = "event.detail";

    /**
     * A file that the user dropped.
     *
     * @param sidecar the text of its header file, or empty
     */
    record Dropped(String name, long size, String sidecar) {}

    /** The second listener hears the text of a header file that came with no run. */
    FileDrop(Consumer<List<Dropped>> onRuns, Consumer<String> onSidecar) {
        on("files-chosen", detail -> {
            JsonArray files = detail.getArray("files");
            onRuns.accept(IntStream.range(0, files.length())
                    .mapToObj(files::getObject)
                    .map(file -> new Dropped(
                            file.getString("name"), (long) file.getNumber("size"), file.getString("sidecar")))
                    .toList());
        });
        on("header-chosen", detail -> onSidecar.accept(detail.getString("sidecar")));
    }

    void setLabel(String label) {
        getElement().setAttribute("label", label);
    }

    /** Has the files that were last announced sent, one for each ticket. One with an empty ticket is passed over. */
    void send(KeptWork work, List<String> tickets) {
        call("send($0, $1.split(','))", work.address(), String.join(",", tickets));
    }

    void abort(KeptWork work) {
        call("abort($0)", work.address(), "");
    }

    /** The call goes by the page, since this element may have left it with its screen by then. */
    private static void call(String method, String address, String tickets) {
        UI.getCurrent().getPage().executeJs("void customElements.get('allan-file-drop')." + method, address, tickets);
    }

    private void on(String type, Consumer<JsonObject> listener) {
        getElement()
                .addEventListener(
                        type, event -> listener.accept(event.getEventData().getObject(DETAIL)))
                .addEventData(DETAIL);
    }
}
