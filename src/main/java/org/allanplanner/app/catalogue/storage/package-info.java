/** The database behind the catalogue and its editors: embedded H2, or the one that Spring's settings name. */
package org.allanplanner.app.catalogue.storage;
