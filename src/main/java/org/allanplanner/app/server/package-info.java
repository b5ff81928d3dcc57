/** What keeps a shared server steady: its limits, its temporary disk and the queue in which analyses wait. */
package org.allanplanner.app.server;
