/** Plan requests as files, flags, forms and links give them, before they are checked. It may change in any release. */
package org.allanplanner.engine.planning.internal;
