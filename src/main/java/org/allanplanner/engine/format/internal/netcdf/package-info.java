/** Classic netCDF. Version 4 of netCDF is HDF5. */
package org.allanplanner.engine.format.internal.netcdf;
