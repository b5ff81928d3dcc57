/** How stabilities are checked and read inside larger documents. It may change in any release. */
package org.allanplanner.engine.model.internal;
