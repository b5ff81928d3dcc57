package org.allanplanner.engine.planning.internal.timing;

import org.allanplanner.engine.planning.internal.request.MapGrid;

/**
 * How a map is cut into scans. A scan is whole rows or a part of one, and the move to the reference takes the place of
 * the turn at its end. A shorter last scan still needs its reference.
 *
 * @param perScan the points of a full scan
 */
public record MapLayout(MapGrid grid, int perScan, double deadTime) {
    public int points() {
        return grid.points();
    }

    /** The number of scans in one coverage. */
    public int scans() {
        int row = grid.rowLength();
        return perScan >= row
                ? divide(grid.rows(), rowsPerScan())
                : points() / row * scansPerRow() + divide(points() % row, perScan);
    }

    /** The rows that a full scan runs along. */
    public int rowsPerScan() {
        return divide(perScan, grid.rowLength());
    }

    /** The scans that a full row is cut into. */
    public int scansPerRow() {
        return divide(grid.rowLength(), perScan);
    }

    /** The time of one coverage in which nothing is integrated. */
    double lostTime() {
        int scans = scans();
        int turns = perScan > grid.rowLength() ? grid.rows() - scans : 0;
        return 2.0 * scans * deadTime + turns * grid.turnTime() + (points() - scans - turns) * grid.moveTime();
    }

    /** The time from the end of a reference to the start of a point, counted from 0, less that on earlier points. */
    double lostBefore(int point) {
        int turns = point / grid.rowLength();
        return deadTime + turns * grid.turnTime() + (point - turns) * grid.moveTime();
    }

    /** The index, from 0, of the middle point of a scan. The noise is symmetric about the middle. */
    int middle() {
        return (perScan - 1) / 2;
    }

    /** Whether the scan's turns lie symmetrically, as they do unless it ends in a shorter row. */
    boolean isSymmetric() {
        return perScan <= grid.rowLength() || perScan % grid.rowLength() == 0;
    }

    /** The part by which the map would grow if every scan were full. */
    double waste() {
        return (double) perScan * scans() / points() - 1;
    }

    /** The layout with the most even scans that has as many of them as one with at most this many points in each. */
    MapLayout evenAtMost(int most) {
        int row = grid.rowLength();
        if (most >= points()) {
            return withPerScan(points());
        }
        return withPerScan(most < row ? evenly(row, most) : row * evenly(grid.rows(), most / row));
    }

    /** The even layout with the next longer scans. There must be several scans. */
    MapLayout nextLonger() {
        int row = grid.rowLength();
        return perScan < row
                ? withPerScan(divide(row, scansPerRow() - 1))
                : withPerScan((int) Math.min(points(), (long) row * divide(grid.rows(), scans() - 1)));
    }

    private MapLayout withPerScan(int other) {
        return new MapLayout(grid, other, deadTime);
    }

    private static int evenly(int whole, int most) {
        return divide(whole, divide(whole, most));
    }

    private static int divide(int whole, int part) {
        return (whole + part - 1) / part;
    }
}
