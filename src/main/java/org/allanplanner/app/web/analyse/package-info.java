/** The Analyse screen: from a file to a verdict, and on to a plan. */
package org.allanplanner.app.web.analyse;
