/** What the front ends share of the replay. Not part of the interface of the library. */
package org.allanplanner.engine.replay.internal;
