/** The REST API: a thin front end that hands documents to the engine, and words its refusals as RFC 9457 problems. */
package org.allanplanner.app.api;
