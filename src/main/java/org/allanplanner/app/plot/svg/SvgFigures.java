package org.allanplanner.app.plot.svg;

import org.allanplanner.app.plot.MapPlot;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.Typography;
import org.allanplanner.app.plot.svg.Drawn.CellChart;
import org.allanplanner.app.plot.svg.Drawn.CurveChart;

/** A chart as an HTML figure: its title and caption, the picture as inline SVG, and its legend. */
public final class SvgFigures {
    private SvgFigures() {}

    /** A wide one is drawn for the width of a page, and any other for half of that. */
    public static String of(Plot plot, boolean wide) {
        CurveChart curves = Drawn.read(CurveChart.class, plot.toJson());
        return figure(curves.title(), curves.caption(), wide, new CurvesSvg(curves, wide).draw());
    }

    /** A map is always wide. One without cells gives nothing. */
    public static String of(MapPlot plot) {
        CellChart cells = Drawn.read(CellChart.class, plot.toJson());
        return cells.first().length == 0 || cells.rows().length == 0
                ? ""
                : figure(cells.title(), cells.caption(), true, new MapSvg(cells).draw());
    }

    static String inHtml(String label) {
        return SvgFrame.SUBSCRIPT.matcher(Typography.html(label)).replaceAll("<sub>$1</sub>");
    }

    private static String figure(String title, String caption, boolean wide, String picture) {
        return "<figure" + (wide ? " class='wide'" : "") + "><figcaption><b>" + inHtml(title) + "</b><span>"
                + inHtml(caption) + "</span></figcaption>" + picture + "</figure>";
    }
}
