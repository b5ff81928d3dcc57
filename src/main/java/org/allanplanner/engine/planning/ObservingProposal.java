package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;

/** The plans of a whole proposal, one for each source or set-up, and the time that they take together. Immutable. */
public final class ObservingProposal {
    /** The most plans that one proposal holds. */
    public static final int MOST_PLANS = 1000;

    private final List<Plan> plans;

    private ObservingProposal(List<Plan> plans) {
        this.plans = List.copyOf(plans);
    }

    /**
     * A proposal of these plans, in this order.
     *
     * @throws InvalidInputException if there are none, or more than {@link #MOST_PLANS}
     */
    public static ObservingProposal of(List<Plan> plans) {
        checkSize(plans.size());
        return new ObservingProposal(plans);
    }

    /**
     * Refuses a number of sources that no proposal can hold, so that they need not be planned first.
     *
     * @throws InvalidInputException if there are none, or more than {@link #MOST_PLANS}
     */
    public static void checkSize(int sources) {
        if (sources == 0) {
            throw new InvalidInputException(Problem.FILE, "The proposal is empty. Give at least one request.");
        }
        if (sources > MOST_PLANS) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The proposal has " + sources + " sources, but the limit is " + MOST_PLANS + ". Split it.");
        }
    }

    /** One for each source or set-up. */
    public List<Plan> plans() {
        return plans;
    }

    /** The name of each plan: that of its request, or else {@code set-up 1} and so on. */
    public List<String> names() {
        return IntStream.range(0, plans.size())
                .mapToObj(index -> plans.get(index)
                        .request()
                        .name()
                        .filter(name -> !name.isBlank())
                        .orElse("set-up " + (index + 1)))
                .toList();
    }

    /** The sum of the schedules in seconds, each with its own overheads, if every request has a time or a target. */
    public OptionalDouble totalTime() {
        List<OptionalDouble> times =
                plans.stream().map(plan -> plan.telescope().time()).toList();
        return times.contains(OptionalDouble.empty())
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        times.stream().mapToDouble(OptionalDouble::orElseThrow).sum());
    }

    /** From the ideal time to the {@link #totalTime()}, summed over the plans. It is empty if there is no total. */
    public List<TimeStep> steps() {
        if (totalTime().isEmpty()) {
            return List.of();
        }
        double[] sums = new double[TimeStep.Kind.values().length];
        for (Plan plan : plans) {
            double[] totals = plan.telescope().totals();
            Arrays.setAll(sums, step -> sums[step] + totals[step]);
        }
        return TimeStep.through(sums);
    }

    /** The total time, and the answer document of each plan. */
    public ObjectNode toJson() {
        ObjectNode json = PlanJson.header("proposal");
        totalTime().ifPresent(total -> json.put("total_time_s", total));
        ArrayNode answers = json.putArray("plans");
        plans.forEach(plan -> answers.add(plan.toJson()));
        return json;
    }
}
