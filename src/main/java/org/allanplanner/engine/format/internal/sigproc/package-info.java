/** SIGPROC filterbanks and time series. */
package org.allanplanner.engine.format.internal.sigproc;
