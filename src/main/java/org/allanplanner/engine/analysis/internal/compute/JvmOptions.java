package org.allanplanner.engine.analysis.internal.compute;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the JVM says about its compiler and the processor. */
public final class JvmOptions {
    private JvmOptions() {}

    /** The value of one of HotSpot's options, or an empty text if this JVM has no such option. */
    public static String value(String option) {
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine == null ? "" : machine.getVMOption(option).getValue();
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return "";
        }
    }
}
