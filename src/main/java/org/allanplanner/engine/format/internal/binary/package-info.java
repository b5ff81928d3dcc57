/** Readers of binary formats. They are not part of the library's interface, and may change in any release. */
package org.allanplanner.engine.format.internal.binary;
