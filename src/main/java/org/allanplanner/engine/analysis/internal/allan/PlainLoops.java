package org.allanplanner.engine.analysis.internal.allan;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.compute.JvmOptions;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;

/**
 * Chooses the inner loop. The Vector API is an incubator module, which a JVM leaves out unless it is started with {@code
 * --add-modules jdk.incubator.vector}. The runnable jar's manifest instead opens the JVM's own way to load a module. That
 * is no public interface, so the scalar loop takes over whenever anything about it fails.
 */
public final class PlainLoops {
    /** Vector code is very slow until it is compiled, which a run of fewer values does not repay. */
    private static final long FEWEST_VALUES = 1 << 22;

    private static final String MODULE = "jdk.incubator.vector";

    /** More than the 5000 calls after which a JVM optimises a method. */
    private static final int REHEARSALS = 8000;

    private static final AtomicBoolean REHEARSED = new AtomicBoolean();

    private PlainLoops() {}

    /** Has the loop for a run of so many values compiled while the run is normalised, so that no worker waits for it. */
    public static void prepare(long values) {
        if (values >= FEWEST_VALUES && !REHEARSED.getAndSet(true)) {
            Thread thread = new Thread(() -> rehearse(forValues(values)), "allan-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Short series of every length take each branch, at little cost. */
    private static void rehearse(PlainLoop loop) {
        double[] sums = new double[25];
        DumpCoverage timeline = new DumpCoverage(new double[sums.length - 1], false);
        FilterChunk chunk = new FilterChunk(new AllanFilter(timeline, new int[] {1}, Scheme.FULL, 0));
        FilterMoments[] moments = {new FilterMoments(2, false), new FilterMoments(2, true)};
        for (int call = 0; call < REHEARSALS; call++) {
            chunk.moveTo(1, call % (sums.length - 2));
            loop.filterMean(sums, chunk);
            loop.addPair(sums, sums, chunk, moments[call % 2], 0);
        }
    }

    /** The loop for a run of so many values. The system property {@code allan.vectors} can say never or always. */
    static PlainLoop forValues(long values) {
        String setting = System.getProperty("allan.vectors", "");
        boolean wanted = setting.equals("always") || (values >= FEWEST_VALUES && !setting.equals("never"));
        return (wanted ? vectors() : Optional.<PlainLoop>empty()).orElseGet(ScalarLoop::new);
    }

    /** The vector loop, if this JVM can run it well. */
    static Optional<PlainLoop> vectors() {
        return Loaded.VECTORS;
    }

    private static final class Loaded {
        static final Optional<PlainLoop> VECTORS = load();

        private static Optional<PlainLoop> load() {
            boolean optimises = JvmOptions.value("TieredStopAtLevel").equals("4")
                    && JvmOptions.value("UseCompiler").equals("true");
            if (!optimises || !ScalarLoop.FUSED) {
                return Optional.empty();
            }
            try {
                if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                    Class.forName("jdk.internal.module.Modules")
                            .getMethod("loadModule", String.class)
                            .invoke(null, MODULE);
                }
                return Optional.of(Class.forName(PlainLoops.class.getPackageName() + ".VectorLoop")
                        .asSubclass(PlainLoop.class)
                        .getDeclaredConstructor()
                        .newInstance());
            } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
                return Optional.empty();
            }
        }
    }
}
