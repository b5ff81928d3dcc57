/** Small parts that all screens share. Whatever text they are given stays text. */
package org.allanplanner.app.web.widgets;
