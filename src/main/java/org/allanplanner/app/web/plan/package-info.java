/** The Plan screen: a form that is one request document, and the engine's answer to it. */
package org.allanplanner.app.web.plan;
