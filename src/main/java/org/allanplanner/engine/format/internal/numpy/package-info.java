/** NumPy's .npy and .npz files. */
package org.allanplanner.engine.format.internal.numpy;
