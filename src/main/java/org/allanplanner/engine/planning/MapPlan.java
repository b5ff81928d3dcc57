package org.allanplanner.engine.planning;

/** How to scan a map. The time per point is the plan's phase length. Immutable; in seconds. */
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
        return (int) timing.layout().perScan();
    }

    /** The number of scans in one coverage. The last may be shorter. */
    public int scans() {
        return (int) timing.layout().scans();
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
}
