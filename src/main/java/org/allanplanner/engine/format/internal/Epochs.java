package org.allanplanner.engine.format.internal;

import java.util.stream.Stream;

/** The counts of time that files use, in terms of Unix time: seconds since 1970. */
public final class Epochs {
    /** In seconds. */
    public static final double DAY = 86_400;

    private static final double MJD_OF_1970 = 40_587;
    private static final double JD_OF_MJD_ZERO = 2_400_000.5;

    private Epochs() {}

    /** The Unix time of a JD or an MJD; NaN if the number is no such date between 1900 and 2130. */
    public static double ofJulian(double days) {
        double mjd = days > JD_OF_MJD_ZERO ? days - JD_OF_MJD_ZERO : days;
        return mjd > 15_000 && mjd < 99_000 ? (mjd - MJD_OF_1970) * DAY : Double.NaN;
    }

    public static double toMjd(double unixSeconds) {
        return unixSeconds / DAY + MJD_OF_1970;
    }

    /**
     * The unit in which a number is a Unix time from 1979 to 2128, which also covers LabVIEW's count from 1904; or
     * {@link FileUnit#NONE}.
     */
    public static FileUnit unixUnit(double stamp) {
        return Stream.of("s", "ms", "us", "ns")
                .map(FileUnit::of)
                .filter(unit -> stamp * unit.seconds() > 3e8 && stamp * unit.seconds() < 5e9)
                .findFirst()
                .orElse(FileUnit.NONE);
    }
}
