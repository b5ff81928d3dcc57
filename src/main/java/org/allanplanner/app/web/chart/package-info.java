/** Describes line charts, which {@code frontend/src/line-chart.ts} draws. */
package org.allanplanner.app.web.chart;
