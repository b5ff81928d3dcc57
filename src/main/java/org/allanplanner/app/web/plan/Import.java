package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;

/** The form and the pins after a file or a list is read, with what to tell the user about it. */
record Import(SetUp setUp, PinnedSetUps pins, String message, List<Warning> warnings) {
    private static final int MOST_NAMED = 6;

    static Import of(String name, ParameterFiles.Content content, SetUp form, PinnedSetUps pins) {
        if (content.setUps().size() != 1) {
            return ofList(name, content, form, pins);
        }
        JsonNode document = content.setUps().get(0);
        SetUp loaded = form.load(document);
        if (RequestDocuments.isExport(document)) {
            return new Import(loaded, pins.editedTogether(false), name + " has replaced the form.", content.warnings());
        }
        List<Input> changed = loaded.differencesFrom(form);
        String names = changed.stream().limit(MOST_NAMED).map(Input::label).collect(Collectors.joining(", "))
                + (changed.size() > MOST_NAMED ? " and " + (changed.size() - MOST_NAMED) + " more" : "");
        String message = changed.isEmpty()
                ? "Read " + name + ". The form had its values already."
                : "Read " + name + ", which changed: " + names + ". The rest stays as it was.";
        return new Import(loaded, pins, message, content.warnings());
    }

    /** Pins each set-up, taking what it leaves open from the form, which then shows the first. */
    static Import ofList(String name, ParameterFiles.Content content, SetUp form, PinnedSetUps pins) {
        int count = content.setUps().size();
        // An exported proposal is whole, so no earlier pin may be added to its total.
        PinnedSetUps kept = content.setUps().stream().allMatch(RequestDocuments::isExport) ? PinnedSetUps.NONE : pins;
        if (count == 0 || count + kept.pins().size() > PinnedSetUps.MOST) {
            throw new InvalidInputException(
                    Problem.FILE,
                    count == 0
                            ? name + " holds no set-up."
                            : "There are " + count + " set-ups in " + name + ", but this screen holds up to "
                                    + PinnedSetUps.MOST + " in all. Split it, or give it to the plan command.");
        }
        List<SetUp> setUps = new ArrayList<>();
        // A row without a name must not take that of the source in the form.
        content.setUps().forEach(row -> setUps.add(form.without("name").load(row)));
        PinnedSetUps all = kept.with(setUps, true);
        return new Import(
                setUps.get(0),
                all.editedTogether(true),
                "Pinned " + Words.count(count, "set-up") + " from " + name + ". The form shows the first.",
                content.warnings());
    }
}
