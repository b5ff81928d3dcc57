/** The sweeps that rtl_power and its relatives write. */
package org.allanplanner.engine.format.internal.rtlpower;
