/** A plan's inputs: their declaration, the rules between them, and their documents and links. */
package org.allanplanner.engine.planning.internal.request;
