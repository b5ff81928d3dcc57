/**
 * Readers of parameter files. Each format becomes lists of {@code ParameterEntry}, and {@code SetUps} turns those into plan
 * request documents. Values stay as they were typed: the planner checks them, so that every front end gives one error.
 */
package org.allanplanner.engine.format.internal.parameters;
