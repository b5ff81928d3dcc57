/** What all of the engine shares: refusals, warnings, progress and the version. */
package org.allanplanner.engine;
