package org.allanplanner.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A schedule walked dump by dump, as an observer would reduce it: the weight of each one-second dump in the result. It
 * uses only the schedule's times, and none of the planner's arithmetic.
 */
final class Observation {
    private static final String CYCLE = "RSSR";

    /** The weight of each dump. */
    final double[] weights;
    /** The same, with the sign of the beam or tuning, through which differential drift enters. */
    final double[] differentialWeights;
    /** What the reduction makes of a line of strength 1. */
    double line;

    private int now;

    private Observation(Schedule schedule) {
        weights = new double[(int) Math.round(schedule.totalTime().orElseThrow())];
        differentialWeights = new double[weights.length];
    }

    /** The observation of a plan; for a map, of this point of its first scan, from 0. */
    static Observation of(Plan plan, int point) {
        Schedule schedule = plan.schedule().orElseThrow();
        Observation observation = new Observation(schedule);
        if (plan.map().isPresent()) {
            observation.map(plan, schedule, point);
        } else if (plan.outerLoop().isPresent()) {
            observation.twoLoops(plan, schedule);
        } else {
            observation.cycles(plan, schedule.cycles().orElseThrow(), 1, 1, 0);
        }
        assertThat(observation.now).as("dumps used").isEqualTo(observation.weights.length);
        return observation;
    }

    /** Inner cycles that add the factor times the mean S − R, with a line of these strengths in S and R. */
    private void cycles(Plan plan, long cycles, double factor, double inSource, double inReference) {
        int phase = (int) plan.schedule().orElseThrow().phaseLength();
        for (long step = 0; step < 4 * cycles; step++) {
            boolean source = CYCLE.charAt((int) (step % 4)) == 'S';
            int side = source ? 1 : -1;
            add(now, phase, side * factor / (2 * cycles), side);
            line += side * factor / (2 * cycles) * (source ? inSource : inReference);
            now += phase + (step % 2 == 0 ? (int) plan.request().deadTime() : 0);
        }
    }

    private void twoLoops(Plan plan, Schedule schedule) {
        long cycles = schedule.cycles().orElseThrow();
        long inner = schedule.innerCycles().orElseThrow();
        boolean nods = plan.request().mode() == Mode.DUAL_BEAM_SWITCH;
        // A nod puts the source in the other beam, so the difference holds it twice. A reference position is empty.
        double factor = (nods ? 0.5 : 1) / (2 * cycles);
        for (long step = 0; step < 4 * cycles; step++) {
            if (CYCLE.charAt((int) (step % 4)) == 'S') {
                cycles(plan, inner, factor, 1, 0);
            } else {
                cycles(plan, inner, -factor, 0, nods ? 1 : 0);
            }
            now += step % 2 == 0 ? (int) plan.outerLoop().orElseThrow().slewTime() : 0;
        }
    }

    private void map(Plan plan, Schedule schedule, int point) {
        MapPlan map = plan.map().orElseThrow();
        int on = (int) schedule.phaseLength();
        int off = (int) Math.round(schedule.referenceTime().orElseThrow());
        int dead = (int) plan.request().deadTime();
        int move = plan.request().toJson().at("/map/move_time_s").asInt();
        int turn = plan.request().toJson().at("/map/turn_time_s").asInt(move);
        int row = map.pointsPerRow().orElse(map.points());
        long coverages = schedule.cycles().orElseThrow();
        for (long coverage = 0; coverage < coverages; coverage++) {
            for (int first = 0, end; first < map.points(); first = end) {
                int limit = map.pointsPerReference() < row ? (first / row + 1) * row : map.points();
                end = Math.min(first + map.pointsPerReference(), Math.min(limit, map.points()));
                int before = now;
                int start = 0;
                now += off + dead;
                for (int index = first; index < end; index++) {
                    start = index == point ? now : start;
                    now += on + (index == end - 1 ? dead : (index + 1) % row == 0 ? turn : move);
                }
                if (first == 0) {
                    double late = (start + on / 2.0 - before - off / 2.0) / (now - before);
                    add(start, on, 1.0 / coverages, 0);
                    add(before, off, (late - 1) / coverages, 0);
                    add(now, off, -late / coverages, 0);
                    line += 1.0 / coverages;
                }
            }
        }
        now += off;
    }

    private void add(int start, int dumps, double weight, int side) {
        for (int dump = start; dump < start + dumps; dump++) {
            weights[dump] += weight / dumps;
            differentialWeights[dump] += side * weight / dumps;
        }
    }
}
