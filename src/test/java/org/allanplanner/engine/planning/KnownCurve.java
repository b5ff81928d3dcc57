package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.NoiseTerm.Kind;

/**
 * A made-up receiver of 1 MHz whose terms are known. It writes them as an analysis would, and gives the true variance of
 * any observation by summing the kernels over every pair of its edges, which the planner never does.
 */
public record KnownCurve(List<NoiseTerm> terms) {
    static final double WHITE = 1e-6;

    /** A 1/f floor, a servo's wander, thermal drift, a walk and steep drift: more than most fits keep. */
    public static final KnownCurve MIXED = new KnownCurve(List.of(
            reaching(Kind.POWER_LAW, 1, 60),
            reaching(Kind.POWER_LAW, 2, 150),
            reaching(Kind.POWER_LAW, 2.75, 80),
            reaching(Kind.SATURATING, 8, 40),
            reaching(Kind.SATURATING, 64, 100)));

    /** A walk, and a cooler's beat at 1.2 Hz. */
    public static final KnownCurve COOLER = new KnownCurve(List.of(
            reaching(Kind.POWER_LAW, 2, 20),
            reaching(Kind.PERIODIC, 1 / 1.2, 0.3).times(3)));

    /** The term whose Allan variance equals the radiometric one at this lag. */
    static NoiseTerm reaching(Kind kind, double shape, double lag) {
        return new NoiseTerm(kind, shape, 2 * WHITE / lag / new NoiseTerm(kind, shape, 1).meanSquare(lag));
    }

    /** The worked example's request with this receiver, measured for 4 h, and with changes as in {@link Requests}. */
    public ObjectNode request(String changes) {
        ObjectNode request = Requests.document("fluctuation_bandwidth_hz=1MHz " + changes);
        ObjectNode curve = ((ObjectNode) request.get("stability")).putObject("terms");
        curve.putObject("belongs_to").put("allan_time_s", 100).put("alpha", 2.5).put("fluctuation_bandwidth_hz", 1e6);
        curve.put("run_length_s", 14_400).put("channels", 1);
        curve.putArray("lag_s").add(0.1).add(4000);
        curve.putArray("independent_channels").add(1).add(1);
        ObjectNode level = curve.putArray("levels").addObject().put("bin", 1).put("white_s", WHITE);
        for (NoiseTerm term : terms) {
            level.withArrayProperty(term.kind().name().toLowerCase(Locale.ROOT))
                    .addArray()
                    .add(term.shape())
                    .add(term.amplitude());
        }
        return request;
    }

    Plan plan(String changes) {
        return plan(changes, curve -> {});
    }

    /** The plan after an edit of {@code stability.terms}. */
    Plan plan(String changes, Consumer<ObjectNode> edit) {
        ObjectNode request = request(changes);
        edit.accept((ObjectNode) request.at("/stability/terms"));
        return Planner.plan(PlanRequest.fromJson(Json.parse(request.toString())));
    }

    /** The rms in kelvin at 150 K of so many R-S-S-R cycles. */
    double switchRms(double phase, double dead, int cycles) {
        double[][] stretches = new double[3 * cycles][];
        for (int cycle = 0; cycle < cycles; cycle++) {
            double start = cycle * (4 * phase + 2 * dead);
            stretches[3 * cycle] = new double[] {start, phase, -0.5 / cycles};
            stretches[3 * cycle + 1] = new double[] {start + phase + dead, 2 * phase, 1.0 / cycles};
            stretches[3 * cycle + 2] = new double[] {start + 3 * phase + 2 * dead, phase, -0.5 / cycles};
        }
        return rms(stretches);
    }

    /** The rms in kelvin at 150 K of an observation in dumps of one second. */
    double rms(Observation observation) {
        List<double[]> stretches = new ArrayList<>();
        double[] weights = observation.weights;
        for (int start = 0, end = 1; end <= weights.length; end++) {
            if (end == weights.length || weights[end] != weights[start]) {
                if (weights[start] != 0) {
                    stretches.add(new double[] {start, end - start, weights[start] * (end - start)});
                }
                start = end;
            }
        }
        return rms(stretches.toArray(double[][]::new));
    }

    /** Each stretch is its start, its length and its weight. */
    private double rms(double[][] stretches) {
        double sum = 0;
        for (double[] one : stretches) {
            for (double[] other : stretches) {
                double apart = other[0] - one[0];
                double edges = kernel(apart)
                        + kernel(apart + other[1] - one[1])
                        - kernel(apart + other[1])
                        - kernel(apart - one[1]);
                sum += one[2] * other[2] * edges / (4 * one[1] * other[1]);
            }
        }
        return 150 * Math.sqrt(sum);
    }

    private double kernel(double tau) {
        double sum = -2 * WHITE * Math.abs(tau);
        for (NoiseTerm term : terms) {
            sum += term.kernel(tau);
        }
        return sum;
    }
}
