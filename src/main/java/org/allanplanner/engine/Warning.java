package org.allanplanner.engine;

import java.io.Serializable;

/**
 * Something the user should know about a result.
 *
 * @param code a stable snake_case name for programs
 * @param message what was noticed and what to do about it; the wording may change between releases
 */
public record Warning(String code, String message) implements Serializable {}
