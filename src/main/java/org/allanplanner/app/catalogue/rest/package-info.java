/** The catalogue's REST routes. */
package org.allanplanner.app.catalogue.rest;
