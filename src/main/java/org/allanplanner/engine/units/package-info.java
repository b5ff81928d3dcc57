/** Quantities as people type and read them. */
package org.allanplanner.engine.units;
