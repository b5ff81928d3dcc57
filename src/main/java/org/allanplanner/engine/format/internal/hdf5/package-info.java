/** HDF5, and the formats that are built on it. */
package org.allanplanner.engine.format.internal.hdf5;
