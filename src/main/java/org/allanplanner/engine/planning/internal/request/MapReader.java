package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Reads the group {@code map} of a request. */
final class MapReader {
    static final String HOW_TO_GIVE = "Give the number of points in the map, like 400, or its size, like 5' x 5'.";

    private static final Pattern BY = Pattern.compile("(?i)[x×*]|\\bby\\b");

    private static final Pattern WITH_UNIT = Pattern.compile("[^\\d\\s.]\\D*$");

    private record Counts(int points, @Nullable Integer perRow) {}

    private final RequestReader map;
    private final DocumentReader fields;

    MapReader(RequestReader map) {
        this.map = map;
        fields = map.fields();
    }

    /** Whether a text in the place of the width gives both sides, as {@code 5' x 3'} does. */
    static boolean isSize(@Nullable String text) {
        return text != null && BY.matcher(text).find();
    }

    /**
     * The map of a request in a mapping mode, for a beam of this width in arcseconds if that is known.
     *
     * @param beamGiven whether a dish and a frequency are given, so that a beam is lacking only through their own fault
     */
    MapGrid read(Mode mode, @Nullable Double beam, boolean beamGiven, List<Warning> notes) {
        double[] sides = readSides();
        Double spacing = map.number(PlanFields.MAP_SPACING);
        boolean sized = fields.has("width_arcsec") || fields.has("height_arcsec");
        if (spacing == null && beam != null && (sized || fields.has("points_per_row"))) {
            spacing = beam / 2;
        }
        Counts counts = readCounts();
        if (sized) {
            checkSized(spacing == null && !beamGiven);
            counts = sides == null || spacing == null ? null : countsOf(sides, spacing);
        } else {
            fields.require("points", HOW_TO_GIVE);
        }
        Integer perReference = counts == null
                ? map.count(PlanFields.POINTS_PER_REFERENCE)
                : map.count(PlanFields.POINTS_PER_REFERENCE, counts.points);
        return withTimes(Objects.requireNonNullElse(counts, new Counts(1, null)), perReference, spacing, mode, notes);
    }

    /** Checks each value of a map that the mode does not use, but not whether they make a map. */
    void checkValues() {
        readSides();
        Stream.of(PlanFields.POINTS, PlanFields.POINTS_PER_ROW, PlanFields.POINTS_PER_REFERENCE)
                .forEach(map::count);
        Stream.of(
                        PlanFields.MAP_SPACING,
                        PlanFields.REFERENCE_TIME,
                        PlanFields.MOVE_TIME,
                        PlanFields.TURN_TIME,
                        PlanFields.TOP_SPEED)
                .forEach(map::number);
    }

    private MapGrid withTimes(
            Counts counts, @Nullable Integer perReference, @Nullable Double spacing, Mode mode, List<Warning> notes) {
        Double referenceTime = map.number(PlanFields.REFERENCE_TIME);
        double move = map.number(PlanFields.MOVE_TIME, 0);
        Double turn = map.number(PlanFields.TURN_TIME);
        Double topSpeed = map.number(PlanFields.TOP_SPEED);
        boolean raster = mode == Mode.RASTER;
        map.leaveOut(raster ? "max_speed_arcsec_s" : "move_time_s", mode, notes);
        double moveTime = raster ? move : 0;
        MapGrid grid = new MapGrid(
                raster,
                counts.points,
                counts.perRow,
                perReference,
                referenceTime,
                moveTime,
                Objects.requireNonNullElse(turn, moveTime),
                spacing,
                raster ? null : topSpeed);
        checkScans(grid);
        noteAssumptions(grid, notes);
        return grid;
    }

    private @Nullable Counts readCounts() {
        Integer points = map.count(PlanFields.POINTS);
        Integer perRow = map.count(PlanFields.POINTS_PER_ROW);
        if (points != null && perRow != null && perRow > points) {
            fields.refuse(
                    "points_per_row",
                    "it cannot exceed `map.points`, " + points + ". Check whether the two are swapped");
        }
        return points == null ? null : new Counts(points, perRow);
    }

    private @Nullable Counts countsOf(double[] sides, double spacing) {
        double across = pointsAlong(sides[0], spacing);
        double all = across * pointsAlong(sides[1], spacing);
        if (all > PlanFields.POINTS.type().most()) {
            fields.refuse(
                    "width_arcsec",
                    "with points " + Quantity.SKY_ANGLE.format(spacing) + " apart the map has more than 100"
                            + " million. Check the units of both, or plan a part of it");
            return null;
        }
        return new Counts((int) all, (int) across);
    }

    /** A side of length w has ⌈w/spacing⌉ + 1 points. */
    private static double pointsAlong(double side, double spacing) {
        return Math.ceil(side / spacing - PhaseLimits.SLACK) + 1;
    }

    /** The width and the height. A map with one side given is square. */
    private double @Nullable [] readSides() {
        JsonNode typed = fields.raw("width_arcsec");
        if (typed == null || !isSize(typed.textValue())) {
            Double width = map.number(PlanFields.MAP_WIDTH);
            Double height = map.number(PlanFields.MAP_HEIGHT);
            return width == null ? null : new double[] {width, Objects.requireNonNullElse(height, width)};
        }
        String[] halves = BY.split(typed.textValue(), -1);
        if (fields.has("height_arcsec") || halves.length != 2) {
            fields.refuse(
                    "width_arcsec",
                    halves.length == 2
                            ? "`map.height_arcsec` is given too. Keep one of the two heights"
                            : "a size has two sides. Write it like 5' x 3'");
            return null;
        }
        // In "5 x 3 arcmin" the unit holds for both sides.
        Matcher second = WITH_UNIT.matcher(halves[1]);
        String unit = !WITH_UNIT.matcher(halves[0]).find() && second.find() ? second.group() : "";
        Double width = readSide(PlanFields.MAP_WIDTH, halves[0] + unit);
        Double height = readSide(PlanFields.MAP_HEIGHT, halves[1]);
        return width == null || height == null ? null : new double[] {width, height};
    }

    private @Nullable Double readSide(PlanField side, String text) {
        ObjectNode alone = Json.object();
        alone.putObject(side.group()).put(side.name(), text.strip());
        DocumentReader document = DocumentReader.of(alone);
        Double value =
                new RequestReader(Objects.requireNonNull(document.group(side.group())), map.resolved()).number(side);
        try {
            document.finish();
        } catch (InvalidInputException faulty) {
            faulty.problems().forEach(problem -> fields.problem("width_arcsec", problem.message()));
        }
        return value;
    }

    private void checkSized(boolean needsSpacing) {
        fields.require("width_arcsec", "Give the length of a row, like 5'.");
        map.atMostOne("width_arcsec", "points");
        map.atMostOne("width_arcsec", "points_per_row");
        if (needsSpacing) {
            fields.require(
                    "spacing_arcsec",
                    "Give the step between points, like 9\", or `telescope.diameter_m` and `frequency_hz` for half a beam.");
        }
    }

    private void checkScans(MapGrid grid) {
        int row = grid.rowLength();
        int points = grid.points();
        Integer perReference = grid.perReference();
        if (perReference != null && perReference > row && perReference < points && perReference % row != 0) {
            int fewer = perReference / row * row;
            fields.refuse(
                    "points_per_reference",
                    "a scan is whole rows of " + row + " points, or a part of one. Give " + fewer + " or "
                            + Math.min(points, fewer + row));
        }
    }

    private void noteAssumptions(MapGrid grid, List<Warning> notes) {
        boolean hasTurn = fields.has("turn_time_s");
        if (grid.stops() && !fields.has("move_time_s")) {
            notes.add(new Warning(
                    "move_time_assumed", "The raster is planned with no time between points. Give `map.move_time_s`."));
        }
        if (!grid.stops() && !hasTurn && grid.rows() > 1) {
            notes.add(new Warning(
                    "turn_time_assumed",
                    "The map is planned with no time to turn between rows, so its rms is too low. Give"
                            + " `map.turn_time_s`."));
        }
        if (grid.perRow() == null && hasTurn && grid.turnTime() != grid.moveTime()) {
            notes.add(new Warning(
                    "unused_input",
                    "The map has no rows, so its turns are left out and its rms is too low. Give `map.points_per_row`,"
                            + " or the map's size."));
        }
        if (grid.spacing() == null && grid.topSpeed() != null) {
            notes.add(new Warning(
                    "unused_input",
                    "The plan cannot keep to `map.max_speed_arcsec_s` without the step between points. Give"
                            + " `map.spacing_arcsec`."));
        }
    }
}
