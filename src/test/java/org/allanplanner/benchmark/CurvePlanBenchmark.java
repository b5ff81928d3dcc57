package org.allanplanner.benchmark;

import java.util.concurrent.TimeUnit;
import org.allanplanner.engine.planning.KnownCurve;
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

/** The time of a whole plan from a measured curve: one of five kinds of drift, or one with a periodic disturbance. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class CurvePlanBenchmark {
    @Param({"mixed", "cooler"})
    public String receiver;

    private PlanRequest symmetric;
    private PlanRequest onTheFly;
    private PlanRequest raster;

    @Setup
    public void prepare() {
        KnownCurve curve = receiver.equals("mixed") ? KnownCurve.MIXED : KnownCurve.COOLER;
        String goal = "total_time_s= target_rms_k=20mK ";
        symmetric = PlanRequest.fromJson(curve.request("total_time_s= target_rms_k=5mK"));
        onTheFly = PlanRequest.fromJson(
                curve.request(goal + "mode=on_the_fly map.points=10000 map.points_per_row=100 map.turn_time_s=5"));
        raster = PlanRequest.fromJson(curve.request(goal + "mode=raster map.points=100 map.move_time_s=2"));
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
}
