/** What the binary formats share: named arrays, their axes, stamps and series. */
package org.allanplanner.engine.format.internal.array;
