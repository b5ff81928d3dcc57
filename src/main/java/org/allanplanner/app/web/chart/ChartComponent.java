package org.allanplanner.app.web.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.vaadin.flow.component.Component;
import elemental.json.JsonArray;
import elemental.json.impl.JsonUtil;
import java.util.List;
import java.util.function.BiConsumer;
import org.allanplanner.engine.internal.Json;

/** What all charts share: a range that the user drags across can be handed to the server. */
public abstract class ChartComponent extends Component {
    /**
     * Something to do with a range of one axis.
     *
     * @param axis {@code x} or {@code y}
     * @param label the start of its button's text, which the range completes
     * @param onRange hears the two ends
     * @param onTyping is run if the user would rather type the range, as from a keyboard or a phone
     */
    public record Offer(String axis, String label, BiConsumer<Double, Double> onRange, Runnable onTyping) {}

    private transient List<Offer> offers = List.of();

    ChartComponent() {
        getElement()
                .addEventListener(
                        "range-chosen", event -> take(event.getEventData().getArray("event.detail")))
                .addEventData("event.detail");
    }

    /** The hint says what dragging is good for. With no offers, dragging only zooms. */
    public void offer(String hint, List<Offer> choices) {
        offers = choices;
        ArrayNode described = Json.array();
        choices.forEach(offer -> described.addObject().put("axis", offer.axis()).put("label", offer.label()));
        getElement()
                .setProperty("hint", hint)
                .setPropertyJson("offers", JsonUtil.<JsonArray>parse(Json.write(described)));
    }

    /** The detail holds the number of an offer and, unless it is to be typed, the two ends of the range. */
    private void take(JsonArray detail) {
        int index = (int) detail.getNumber(0);
        if (index < 0 || index >= offers.size()) {
            return;
        }
        if (detail.length() == 3) {
            offers.get(index).onRange().accept(detail.getNumber(1), detail.getNumber(2));
        } else {
            offers.get(index).onTyping().run();
        }
    }
}
