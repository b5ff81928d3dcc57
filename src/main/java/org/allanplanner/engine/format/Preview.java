package org.allanplanner.engine.format;

import java.util.List;

/** A first look at what was chosen from a file. Only this library implements it. */
public interface Preview {
    /** What a column is taken for. */
    enum Role {
        TIME,
        DATA,
        /** It is left out, tells series or channels apart, or depends on an open question. */
        OTHER
    }

    /** One of the columns that are shown. */
    interface Column {
        String name();

        Role role();
    }

    /** The columns that are shown, in the file's order. Of a wide table these are the first few and the chosen ones. */
    List<Column> columns();

    /** How many further columns the file has. */
    int hiddenColumns();

    /** The first rows, each with a cell for each column that is shown. There are none if the file's layout is unknown. */
    List<List<String>> rows();

    /**
     * The mean of the chosen data through the run, as the file stores them and in its order, for a small plot. A large
     * run is sampled. A point is NaN where values are missing, and there are no points until data have been chosen.
     */
    List<Double> level();

    /** How many dumps lie between two points of the level. */
    double dumpsPerPoint();
}
