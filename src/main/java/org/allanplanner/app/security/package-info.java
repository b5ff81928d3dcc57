/** Who may write to the catalogue or read the metrics, and what browsers may do with the app's pages. */
package org.allanplanner.app.security;
