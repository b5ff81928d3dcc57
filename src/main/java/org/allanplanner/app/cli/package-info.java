/** The command line: a thin front end that turns flags into documents for the engine. */
package org.allanplanner.app.cli;
