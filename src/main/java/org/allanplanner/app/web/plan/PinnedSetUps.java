package org.allanplanner.app.web.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The set-ups that stand beside the form's: alternatives to compare, or the sources of one proposal. Immutable.
 *
 * @param together whether they follow the form in all that they have in common
 */
record PinnedSetUps(List<Answer> pins, boolean together) {
    static final PinnedSetUps NONE = new PinnedSetUps(List.of(), false);
    static final int MOST = 200;

    /** No more than these are planned again at each key. */
    static final int MOST_TOGETHER = 50;

    /** What makes a source another one. */
    private static final Set<String> IDENTITY = Set.of("name", "weather.declination_deg");

    PinnedSetUps {
        pins = List.copyOf(pins);
        together = together && !pins.isEmpty() && pins.size() <= MOST_TOGETHER;
    }

    static PinnedSetUps of(List<SetUp> setUps) {
        return new PinnedSetUps(setUps.stream().map(Answer::to).toList(), false);
    }

    List<Map<String, String>> links() {
        return pins.stream().map(pin -> pin.setUp().link()).toList();
    }

    boolean holds(SetUp setUp) {
        return links().contains(setUp.link());
    }

    PinnedSetUps editedTogether(boolean wanted) {
        return new PinnedSetUps(pins, wanted);
    }

    /** With more set-ups, as far as there is room. Sources, unlike alternatives, replace their namesakes. */
    PinnedSetUps with(List<SetUp> setUps, boolean sources) {
        List<Answer> all = new ArrayList<>(pins);
        Set<Map<String, String>> held = new HashSet<>(links());
        List<String> names = new ArrayList<>(
                pins.stream().map(pin -> pin.setUp().text("name")).toList());
        for (SetUp setUp : setUps) {
            int namesake = sources && !setUp.text("name").isEmpty() ? names.indexOf(setUp.text("name")) : -1;
            if (namesake >= 0) {
                all.set(namesake, Answer.to(setUp));
                names.set(namesake, "");
            } else if (all.size() < MOST && held.add(setUp.link())) {
                all.add(Answer.to(setUp));
            }
        }
        return new PinnedSetUps(all, together);
    }

    PinnedSetUps without(int index) {
        List<Answer> rest = new ArrayList<>(pins);
        rest.remove(index);
        return new PinnedSetUps(rest, together);
    }

    /** If they are edited together, each takes from the form all but its source and the fields in which they differ. */
    PinnedSetUps following(SetUp form) {
        if (!together) {
            return this;
        }
        List<Map<String, String>> links = links();
        Set<String> own = new HashSet<>(IDENTITY);
        links.stream()
                .flatMap(link -> link.keySet().stream())
                .distinct()
                .filter(path -> links.stream()
                        .anyMatch(link ->
                                !Objects.equals(link.get(path), links.get(0).get(path))))
                .forEach(own::add);
        return map(pin -> form.withFieldsOf(pin, own::contains));
    }

    /** Changes each set-up, and plans again those that this affects. */
    PinnedSetUps map(UnaryOperator<SetUp> change) {
        return new PinnedSetUps(
                pins.stream()
                        .map(pin -> {
                            SetUp next = change.apply(pin.setUp());
                            return next.link().equals(pin.setUp().link())
                                    ? new Answer(next, pin.plan(), pin.problems())
                                    : Answer.to(next);
                        })
                        .toList(),
                together);
    }

    /** What a proposal adds up: the pins, and the form if it holds a further source and not a variant of one. */
    List<Answer> counted(Answer form) {
        boolean further = pins.stream().noneMatch(pin -> identity(pin).equals(identity(form)));
        return Stream.concat(pins.stream(), further ? Stream.of(form) : Stream.empty())
                .toList();
    }

    /** A source goes by its name, or without one by its declination. */
    private static String identity(Answer answer) {
        Map<String, String> link = answer.setUp().link();
        return link.getOrDefault("name", link.getOrDefault("weather.declination_deg", ""));
    }
}
