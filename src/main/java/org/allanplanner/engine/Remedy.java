package org.allanplanner.engine;

import java.io.Serializable;

/**
 * What would cure the fault that a {@link Warning} names: analyse the run again with one option set.
 *
 * @param option the name of an option of the analysis, such as {@code mask}
 * @param value its text, such as {@code 3,10:20}
 */
public record Remedy(String option, String value) implements Serializable {}
