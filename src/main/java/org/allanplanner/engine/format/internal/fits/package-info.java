/** FITS images and tables, with SDFITS and PSRFITS. */
package org.allanplanner.engine.format.internal.fits;
