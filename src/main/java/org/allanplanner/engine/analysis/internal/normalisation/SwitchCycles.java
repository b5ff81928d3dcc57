package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.run.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * The switching cycles of a run. A whole cycle gives one difference, so that R-S-S-R cancels a steady drift just as it
 * does in an observation.
 *
 * @param states the state of each slot of the selection
 * @param cycles the slots of each cycle, on an even grid; an empty range where a cycle is missing
 * @param stepSlots the mean step from one cycle to the next
 */
public record SwitchCycles(IntFunction<SwitchState> states, List<IndexRange> cycles, double stepSlots) {
    private static final int PERIODS_TO_TRY = 8;

    /** The cycles that the options give, or else the run's own states; null if the run is not switched. */
    static @Nullable SwitchCycles of(RunInfo run, CheckedOptions settings, IndexRange slots) {
        SwitchCycles cycles;
        String field = settings.switchPattern.isEmpty() ? "state_column" : "switch_pattern";
        if (!settings.switchPattern.isEmpty()) {
            String pattern = settings.switchPattern;
            int dumps = settings.switchPhaseDumps;
            IntFunction<SwitchState> states =
                    slot -> state(pattern.charAt((slots.first() + slot) / dumps % pattern.length()));
            cycles = regular(states, pattern.length() * dumps, slots);
        } else if (!run.states().isEmpty()) {
            List<SwitchState> states = run.states().subList(slots.first(), slots.end());
            cycles = ofStates(states, slots);
        } else {
            return null;
        }
        long whole = cycles.cycles.stream().filter(cycle -> cycle.size() > 0).count();
        if (whole < RunSelection.FEWEST_DUMPS) {
            throw new InvalidInputException(
                    field,
                    field + " gives " + whole + " whole cycles of source and reference in " + slots.size()
                            + " dumps, but a spectrum needs " + RunSelection.FEWEST_DUMPS
                            + ". Check it, or record a longer run.");
        }
        return cycles;
    }

    /** The usual number of dumps that a cycle spends in a state. */
    int usualDumps(SwitchState state) {
        int[] counts = cycles.stream()
                .filter(cycle -> cycle.size() > 0)
                .mapToInt(cycle -> (int) IntStream.range(cycle.first(), cycle.end())
                        .filter(slot -> states.apply(slot) == state)
                        .count())
                .sorted()
                .toArray();
        return Math.max(1, counts[counts.length / 2]);
    }

    private static SwitchState state(char letter) {
        return switch (letter) {
            case 'S' -> SwitchState.SOURCE;
            case 'R' -> SwitchState.REFERENCE;
            default -> SwitchState.NEITHER;
        };
    }

    /** Cycles of one length, counted from the first dump of the whole run. */
    private static SwitchCycles regular(IntFunction<SwitchState> states, int period, IndexRange slots) {
        List<IndexRange> cycles = new ArrayList<>();
        for (int first = Math.floorMod(-slots.first(), period); first <= slots.size() - period; first += period) {
            cycles.add(new IndexRange(first, first + period));
        }
        return new SwitchCycles(states, cycles, period);
    }

    private static SwitchCycles ofStates(List<SwitchState> states, IndexRange slots) {
        int[] starts = sourceStarts(states);
        for (int i = 1; i < Math.min(starts.length, PERIODS_TO_TRY); i++) {
            int period = starts[i] - starts[i - 1];
            if (repeats(states, period)) {
                return regular(states::get, period, slots);
            }
        }
        return irregular(states, starts);
    }

    /** The slots at which the source follows the reference. */
    private static int[] sourceStarts(List<SwitchState> states) {
        IntStream.Builder starts = IntStream.builder();
        SwitchState last = SwitchState.NEITHER;
        for (int slot = 0; slot < states.size(); slot++) {
            SwitchState state = states.get(slot);
            if (state == SwitchState.SOURCE && last == SwitchState.REFERENCE) {
                starts.add(slot);
            }
            last = state == SwitchState.NEITHER ? last : state;
        }
        return starts.build().toArray();
    }

    private static boolean repeats(List<SwitchState> states, int period) {
        SwitchState[] pattern = new SwitchState[period];
        for (int slot = 0; slot < states.size(); slot++) {
            SwitchState state = states.get(slot);
            if (state != SwitchState.NEITHER) {
                if (pattern[slot % period] != null && pattern[slot % period] != state) {
                    return false;
                }
                pattern[slot % period] = state;
            }
        }
        return true;
    }

    /** Phases of uneven length: a cycle runs from one move to the source to the next. A long one holds a pause. */
    private static SwitchCycles irregular(List<SwitchState> states, int[] starts) {
        if (starts.length < 2) {
            return new SwitchCycles(states::get, List.of(), 1);
        }
        int[] lengths = IntStream.range(1, starts.length)
                .map(i -> starts[i] - starts[i - 1])
                .sorted()
                .toArray();
        double usual = lengths[lengths.length / 2];
        List<IndexRange> cycles = new ArrayList<>();
        for (int i = 1; i < starts.length; i++) {
            long steps = Math.max(1, Math.round((starts[i] - starts[i - 1]) / usual));
            for (int step = 0; step < steps; step++) {
                cycles.add(new IndexRange(steps == 1 ? starts[i - 1] : starts[i], starts[i]));
            }
        }
        return new SwitchCycles(states::get, cycles, (starts[starts.length - 1] - starts[0]) / (double) cycles.size());
    }
}
