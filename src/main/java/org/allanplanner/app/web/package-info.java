/** The web app's frame: the page, the navigation and the pages that only explain. */
package org.allanplanner.app.web;
