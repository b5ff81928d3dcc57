/** The sky and the dish: the atmosphere's opacity and brightness, a source's daily track, the beam and the flux scale. */
package org.allanplanner.engine.sky.internal;
