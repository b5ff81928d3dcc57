package org.allanplanner.app.web.plan;

import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.Planner;
import org.jspecify.annotations.Nullable;

/** What the engine says to a set-up: a plan, or what is wrong with it. */
record Answer(SetUp setUp, @Nullable Plan plan, List<Problem> problems) {
    /** The plans of these answers, or none if one of them has a fault. */
    static List<Plan> plans(List<Answer> answers) {
        List<Plan> plans = answers.stream()
                .flatMap(answer -> Stream.ofNullable(answer.plan))
                .toList();
        return plans.size() == answers.size() ? plans : List.of();
    }

    static Answer to(SetUp setUp) {
        try {
            return new Answer(setUp, Planner.plan(setUp.request()), List.of());
        } catch (InvalidInputException e) {
            return new Answer(setUp, null, e.problems());
        } catch (UnavailableException e) {
            return new Answer(setUp, null, List.of(new Problem(SetUp.INSTRUMENT, String.valueOf(e.getMessage()))));
        }
    }
}
