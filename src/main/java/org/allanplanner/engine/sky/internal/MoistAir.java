package org.allanplanner.engine.sky.internal;

/**
 * The absorption of air in one state, line by line, after Recommendation ITU-R P.676-13, Annex 1, whose equations the
 * comments number. The lines' strengths and widths are worked out once, so that each further frequency is cheap.
 */
final class MoistAir {
    private static final int LINES = AbsorptionLines.OXYGEN.length + AbsorptionLines.WATER.length;

    private final double[] centre = new double[LINES];
    private final double[] strength = new double[LINES];
    private final double[] width = new double[LINES];
    private final double[] interference = new double[LINES];
    private final double dryPressure;
    private final double theta;
    private final double debyeWidth;

    /** Pressures are in hPa, and the temperature is in kelvin. */
    MoistAir(double dryPressure, double vapourPressure, double temperature) {
        this.dryPressure = dryPressure;
        theta = 300 / temperature;
        double logTheta = Math.log(theta);
        double broadening = (dryPressure + vapourPressure) * Math.exp(0.8 * logTheta);
        debyeWidth = 5.6e-4 * broadening; // Eq. 9
        int line = 0;
        for (double[] a : AbsorptionLines.OXYGEN) {
            centre[line] = a[0];
            strength[line] = a[1] * 1e-7 * dryPressure * Math.exp(3 * logTheta + a[2] * (1 - theta)); // Eq. 3
            double collisions =
                    a[3] * 1e-4 * (dryPressure * Math.exp((0.8 - a[4]) * logTheta) + 1.1 * vapourPressure * theta);
            width[line] = Math.sqrt(collisions * collisions + 2.25e-6); // Eq. 6, with Zeeman splitting
            interference[line++] = (a[5] + a[6] * theta) * 1e-4 * broadening; // Eq. 7
        }
        for (double[] b : AbsorptionLines.WATER) {
            centre[line] = b[0];
            strength[line] = b[1] * 0.1 * vapourPressure * Math.exp(3.5 * logTheta + b[2] * (1 - theta)); // Eq. 3
            double collisions = b[3]
                    * 1e-4
                    * (dryPressure * Math.exp(b[4] * logTheta) + b[5] * vapourPressure * Math.exp(b[6] * logTheta));
            double doppler = 2.1316e-12 * b[0] * b[0] / theta;
            width[line++] = 0.535 * collisions + Math.sqrt(0.217 * collisions * collisions + doppler); // Eq. 6
        }
    }

    /** The pressure in hPa of water vapour of this density in g/m³: e = ρT/216.7 (Eq. 4). */
    static double vapourPressure(double density, double temperature) {
        return density * temperature / 216.7;
    }

    /** The specific attenuation in dB/km: γ = 0.1820 f (Σ SᵢFᵢ + N″_D) (Eqs. 1 and 2). */
    double attenuation(double gigahertz) {
        double refractivity = dryContinuum(gigahertz);
        for (int line = 0; line < LINES; line++) {
            double shape = wing(line, centre[line] - gigahertz) + wing(line, centre[line] + gigahertz);
            refractivity += strength[line] * gigahertz / centre[line] * shape; // Eq. 5
        }
        return 0.1820 * gigahertz * refractivity;
    }

    private double wing(int line, double offset) {
        return (width[line] - interference[line] * offset) / (offset * offset + width[line] * width[line]);
    }

    /** N″_D: oxygen's Debye spectrum, and the absorption that pressure induces in nitrogen (Eq. 8). */
    private double dryContinuum(double gigahertz) {
        double debye = 6.14e-5 * debyeWidth / (debyeWidth * debyeWidth + gigahertz * gigahertz);
        double nitrogen =
                1.4e-12 * dryPressure * theta * Math.sqrt(theta) / (1 + 1.9e-5 * gigahertz * Math.sqrt(gigahertz));
        return gigahertz * dryPressure * theta * theta * (debye + nitrogen);
    }
}
