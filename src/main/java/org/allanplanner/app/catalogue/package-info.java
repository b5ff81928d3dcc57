/** Instrument profiles and their immutable revisions. */
package org.allanplanner.app.catalogue;
