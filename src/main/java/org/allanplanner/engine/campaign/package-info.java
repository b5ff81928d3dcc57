/** Sets the analyses of several runs side by side, with what each costs in observing time. */
package org.allanplanner.engine.campaign;
