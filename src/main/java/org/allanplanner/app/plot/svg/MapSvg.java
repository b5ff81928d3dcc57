package org.allanplanner.app.plot.svg;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.allanplanner.app.plot.svg.Drawn.CellChart;
import org.allanplanner.app.plot.svg.Drawn.Mark;

/** Draws a map. Its cells are one embedded image, as tens of thousands of rectangles would make a slow page. */
final class MapSvg {
    /** Viridis (van der Walt and Smith, CC0) at nine even steps. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private static final int SHADES = 63;
    /** More than a map has columns or rows, so that each gets a pixel. */
    private static final int WIDTH = 1024;

    private static final int HEIGHT = 400;
    /** The share of cells that may lie beyond an end of the colour bar, so that one spike does not flatten the rest. */
    private static final double SATURATED = 0.002;

    private final CellChart map;
    private final AxisScale x;
    private final AxisScale y;
    private final AxisScale colours;
    private final SvgFrame frame;

    MapSvg(CellChart map) {
        this.map = map;
        x = new AxisScale(false, map.first()[0] - 0.5, map.end()[map.end().length - 1] - 0.5);
        y = AxisScale.around(map.y(), Arrays.stream(map.rows()), 0.5 / Math.max(1, map.rows().length - 1));
        colours = colours(map);
        int letters = AxisScale.texts(colours.ticks(6)).stream()
                .mapToInt(String::length)
                .max()
                .orElse(1);
        frame = new SvgFrame(true, x, y, map.x().twin().isPresent() ? 32 : 0, 38 + SvgFrame.LETTER * letters);
    }

    String draw() {
        frame.axes(map.x(), map.y());
        int[] columns = IntStream.range(0, WIDTH)
                .map(pixel -> columnAt(x.valueAt((pixel + 0.5) / WIDTH)))
                .toArray();
        int[] rows = IntStream.range(0, HEIGHT)
                .map(pixel -> rowAt(1 - (pixel + 0.5) / HEIGHT))
                .toArray();
        image(
                frame.left,
                frame.right - frame.left,
                png(WIDTH, HEIGHT, (across, down) -> shade(rows[down], columns[across])));
        image(frame.right + 10, 10, png(1, SHADES, (across, down) -> SHADES - 1 - down));
        double[] ticks = colours.ticks(6);
        List<String> texts = AxisScale.texts(ticks);
        for (int i = 0; i < ticks.length; i++) {
            frame.text(
                    frame.right + 24,
                    frame.bottom - (frame.bottom - frame.top) * colours.share(ticks[i]) + 4,
                    "start",
                    texts.get(i));
        }
        frame.upright(frame.width - 5, map.z().title());
        map.marks().forEach(this::arrow);
        return frame.markup(map.title());
    }

    /** A linear bar is centred on zero, and a logarithmic one reaches up to the very worst channel. */
    private static AxisScale colours(CellChart map) {
        double[] sizes = Arrays.stream(map.values())
                .flatMapToDouble(Arrays::stream)
                .filter(map.z()::draws)
                .map(Math::abs)
                .sorted()
                .toArray();
        double[] known = sizes.length == 0 || sizes[sizes.length - 1] == 0 ? new double[] {1} : sizes;
        int spare = (int) (known.length * SATURATED);
        if (!map.z().log()) {
            double high = known[known.length - 1 - (known[known.length - 1 - spare] > 0 ? spare : 0)];
            return new AxisScale(false, -high, high);
        }
        double low = Double.isNaN(map.z().min()) ? known[spare] : map.z().min();
        return new AxisScale(true, low, Math.max(known[known.length - 1], 10 * low));
    }

    private int columnAt(double channel) {
        return IntStream.range(0, map.first().length)
                .filter(column -> channel >= map.first()[column] - 0.5 && channel <= map.end()[column] - 0.5)
                .findFirst()
                .orElse(-1);
    }

    private int rowAt(double share) {
        return IntStream.range(0, map.rows().length)
                .reduce((a, b) ->
                        Math.abs(y.share(map.rows()[a]) - share) <= Math.abs(y.share(map.rows()[b]) - share) ? a : b)
                .orElseThrow();
    }

    /** The shade after the last stands for "no data". */
    private int shade(int row, int column) {
        double value = column < 0 ? Double.NaN : map.values()[row][column];
        return Double.isNaN(value)
                ? SHADES
                : (int) Math.round((SHADES - 1) * Math.max(0, Math.min(1, colours.share(value))));
    }

    private void arrow(Mark mark) {
        boolean column = mark.axis().equals("x");
        frame.add(
                "<path d='M%.1f %.1f%s' fill='#d55e00' stroke='#fff' stroke-width='0.7'/>",
                column ? frame.across(mark.value()) : frame.left + 8,
                column ? frame.bottom - 8 : frame.down(mark.value()),
                column ? "l5 9h-10z" : "l-9 5v-10z");
    }

    private void image(double left, double width, String png) {
        frame.add(
                "<image x='%.1f' y='%.1f' width='%.1f' height='%.1f' preserveAspectRatio='none' href='data:image/png;base64,%s'/>",
                left, frame.top, width, frame.bottom - frame.top, png);
    }

    private static String png(int width, int height, IntBinaryOperator shade) {
        BufferedImage image = new BufferedImage(
                width,
                height,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, SHADES + 1, part(16), part(8), part(0)));
        int[] shades = IntStream.range(0, width * height)
                .map(pixel -> shade.applyAsInt(pixel % width, pixel / width))
                .toArray();
        image.getRaster().setPixels(0, 0, width, height, shades);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** The red, green or blue of each shade, and then of white. */
    private static byte[] part(int shift) {
        byte[] part = new byte[SHADES + 1];
        for (int shade = 0; shade < SHADES; shade++) {
            double at = shade * (VIRIDIS.length - 1.0) / (SHADES - 1);
            int below = (VIRIDIS[(int) at] >> shift) & 0xff;
            int above = (VIRIDIS[(int) Math.ceil(at)] >> shift) & 0xff;
            part[shade] = (byte) Math.round(below + (above - below) * (at % 1));
        }
        part[SHADES] = (byte) 0xff;
        return part;
    }
}
