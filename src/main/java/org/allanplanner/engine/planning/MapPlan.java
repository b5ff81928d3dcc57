package org.allanplanner.engine.planning;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.allanplanner.engine.planning.internal.timing.MapTiming;

/** How to scan a map. The time per point is the plan's phase length. Immutable; in seconds and arcseconds. */
public final class MapPlan {
    private final MapTiming timing;
    private final int worstPoint;

    MapPlan(MapTiming timing, int worstPoint) {
        this.timing = timing;
        this.worstPoint = worstPoint;
    }

    /** The number of points in the whole map. */
    public int points() {
        return timing.layout().points();
    }

    /** The number of points in a scan, between one reference and the next. */
    public int pointsPerReference() {
        return timing.layout().perScan();
    }

    /** The number of scans in one coverage. The last may be shorter. */
    public int scans() {
        return timing.layout().scans();
    }

    /** The time on each reference. */
    public double referenceTime() {
        return timing.referenceTime();
    }

    /** The time from one reference to the next. */
    public double scanTime() {
        return timing.scanTime();
    }

    /** The noisiest point of a scan, counted from 1 at either end. */
    public int worstPoint() {
        return worstPoint;
    }

    /** The number of rows, if the request gives a size or the points per row. The last row may be shorter. */
    public OptionalInt rows() {
        return ifInRows(timing.layout().grid().rows());
    }

    /** The number of points in a row. */
    public OptionalInt pointsPerRow() {
        return ifInRows(timing.layout().grid().rowLength());
    }

    /** The rows of one scan, with a turn between each and the next. It is 1 if a scan is only a part of a row. */
    public OptionalInt rowsPerScan() {
        return ifInRows(timing.layout().rowsPerScan());
    }

    /** The scans that a row is cut into. It is 1 if a scan is whole rows. */
    public OptionalInt scansPerRow() {
        return ifInRows(timing.layout().scansPerRow());
    }

    /** The step between points, if it is known. */
    public OptionalDouble spacing() {
        return Optionals.of(timing.layout().grid().spacing());
    }

    /** The speed of an on-the-fly scan in arcseconds a second, if the step between points is known. */
    public OptionalDouble speed() {
        return Optionals.of(timing.speed());
    }

    private OptionalInt ifInRows(int count) {
        return timing.layout().grid().perRow() == null ? OptionalInt.empty() : OptionalInt.of(count);
    }
}
