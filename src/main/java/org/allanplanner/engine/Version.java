package org.allanplanner.engine;

import java.util.Objects;

/** The program's version, which plans and saved analyses carry. */
public final class Version {
    private Version() {}

    /** The version in the jar's manifest, or {@code development} outside a jar. */
    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
