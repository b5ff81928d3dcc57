/** MATLAB's files of versions 5 to 7. Version 7.3 is HDF5. */
package org.allanplanner.engine.format.internal.matlab;
