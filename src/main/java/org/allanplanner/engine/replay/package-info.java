/** Checks a plan against a recorded run, by switching on the run itself. */
package org.allanplanner.engine.replay;
