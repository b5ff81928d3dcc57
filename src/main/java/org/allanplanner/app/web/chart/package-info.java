/** The charts of the screens, which {@code frontend/src} draws. */
package org.allanplanner.app.web.chart;
