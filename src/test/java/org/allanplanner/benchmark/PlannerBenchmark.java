package org.allanplanner.benchmark;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Curves;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of a whole plan, with its schedule, tolerance ranges, exact noise and the gain from half the dead time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class PlannerBenchmark {
    @Param({"0.7", "2.5"})
    public double alpha;

    private PlanRequest symmetric;
    private PlanRequest onTheFly;
    private PlanRequest raster;
    private String document;
    private Plan plan;

    @Setup
    public void prepare() {
        symmetric = PlanRequest.of(Stability.of(100, alpha).withFluctuationBandwidth(2.1e6), 10)
                .withTargetRms(150, 0.005);
        onTheFly = symmetric.with(Map.of("mode", "on_the_fly", "map.points", "10000"));
        raster = symmetric.with(Map.of("mode", "raster", "map.points", "100", "map.move_time_s", "2"));
        document = symmetric.toString();
        plan = Planner.plan(symmetric);
    }

    @Benchmark
    public Plan symmetric() {
        return Planner.plan(symmetric);
    }

    @Benchmark
    public Plan onTheFlyMap() {
        return Planner.plan(onTheFly);
    }

    @Benchmark
    public Plan rasterMap() {
        return Planner.plan(raster);
    }

    /** From the text of a request to the text of its answer, as the REST interface does it. */
    @Benchmark
    public String symmetricAsJson() {
        return Json.write(
                Planner.plan(PlanRequest.fromJson(Json.parse(document))).toJson());
    }

    @Benchmark
    public Curves curves() {
        return Planner.curves(plan);
    }
}
