package org.allanplanner.engine.planning.internal.request;

import org.jspecify.annotations.Nullable;

/**
 * The points of a map, and what the request fixes of its scans. Angles are in arcseconds.
 *
 * @param stops whether the telescope stops at each point, as in a raster
 * @param perRow null if the map is just a number of points. The last row may be shorter.
 * @param moveTime from one point of a row to the next; 0 on the fly
 * @param turnTime from the end of a row to the start of the next
 */
public record MapGrid(
        boolean stops,
        int points,
        @Nullable Integer perRow,
        @Nullable Integer perReference,
        @Nullable Double referenceTime,
        double moveTime,
        double turnTime,
        @Nullable Double spacing,
        @Nullable Double topSpeed) {
    /** The points of a row, which is the whole map if it has no rows. */
    public int rowLength() {
        return perRow == null ? points : perRow;
    }

    public int rows() {
        return (points + rowLength() - 1) / rowLength();
    }

    /** The same map with these scans, or with the best for null, and the best time on the reference. */
    public MapGrid withScans(@Nullable Integer pointsPerReference) {
        return new MapGrid(stops, points, perRow, pointsPerReference, null, moveTime, turnTime, spacing, topSpeed);
    }

    /** The time per point at the telescope's top speed, or 0. */
    double shortestPhase() {
        return spacing == null || topSpeed == null ? 0 : spacing / topSpeed;
    }
}
