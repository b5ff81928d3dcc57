package org.allanplanner.engine.format.internal.binary;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import nom.tam.fits.HeaderCard;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.NumberType;

/** One header and data unit of a FITS file (FITS Standard 4.0, sections 3 and 4). */
final class Hdu {
    private static final int BLOCK = 2880;
    private static final int CARD = 80;
    private static final int MOST_UNITS = 2000;
    private static final int MOST_CARDS = 200_000;
    private static final int MOST_AXES = 999;

    private final MappedBytes bytes;
    private final int number;
    private final Map<String, String> cards = new HashMap<>();
    private final long dataStart;
    private final long dataBytes;

    private Hdu(MappedBytes bytes, int number, long start) {
        this.bytes = bytes;
        this.number = number;
        this.dataStart = padded(readCards(start));
        double claimed = claimedBytes();
        if (claimed > 0) {
            bytes.require(dataStart, claimed, "HDU " + number);
        }
        this.dataBytes = (long) claimed;
    }

    /** All units, each checked to be complete. What follows the last extension is ignored, as the standard allows. */
    static List<Hdu> all(MappedBytes bytes) {
        List<Hdu> units = new ArrayList<>();
        long position = 0;
        long cards = 0;
        do {
            Hdu unit = new Hdu(bytes, units.size(), position);
            units.add(unit);
            cards += unit.cards.size();
            if (units.size() > MOST_UNITS || cards > MOST_CARDS) {
                throw Messages.broken("The FITS file has more than " + MOST_UNITS + " HDUs or " + MOST_CARDS
                        + " keywords. Save the run as one image or table.");
            }
            position = padded(unit.dataStart + unit.dataBytes);
        } while (position + 8 <= bytes.size()
                && latin(bytes.get(position, 8, "a header")).equals("XTENSION"));
        return units;
    }

    MappedBytes bytes() {
        return bytes;
    }

    int number() {
        return number;
    }

    long dataStart() {
        return dataStart;
    }

    long dataBytes() {
        return dataBytes;
    }

    boolean image() {
        return number == 0 ? !flag("GROUPS") : text("XTENSION").equals("IMAGE");
    }

    boolean table() {
        return text("XTENSION").matches("BINTABLE|A3DTABLE") && !flag("ZIMAGE") && !flag("ZTABLE");
    }

    /** A keyword's value; empty if it has none. */
    String text(String keyword) {
        return cards.getOrDefault(keyword, "");
    }

    boolean flag(String keyword) {
        return text(keyword).equals("T");
    }

    double real(String keyword, double absent) {
        String text = text(keyword).toUpperCase(Locale.ROOT).replace('D', 'E');
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?") ? Double.parseDouble(text) : absent;
    }

    /** A scale or an offset, which must not be passed over if it is there but cannot be read. */
    double scaling(String keyword, double absent) {
        double value = real(keyword, Double.NaN);
        if (!Double.isFinite(value) && !text(keyword).isEmpty()) {
            throw broken(keyword + " is " + Messages.quote(text(keyword)) + ", which is not a number");
        }
        return Double.isFinite(value) ? value : absent;
    }

    /** A keyword that must be a count. */
    long count(String keyword, long most) {
        double value = real(keyword, -1);
        if (value < 0 || value > (double) most || value != Math.rint(value)) {
            throw broken(keyword + " is " + (text(keyword).isEmpty() ? "missing" : Messages.quote(text(keyword)))
                    + ", but it must be a whole number from 0 to " + most);
        }
        return (long) value;
    }

    /** The length of each axis, the slowest first: the reverse of the order in the header. */
    List<Long> shape() {
        List<Long> shape = new ArrayList<>();
        for (long axis = count("NAXIS", MOST_AXES); axis > 0; axis--) {
            shape.add(count("NAXIS" + axis, 1L << 53));
        }
        return shape;
    }

    NumberType type() {
        double bits = real("BITPIX", 0);
        NumberType type = NumberType.of(bits < 0 ? 'f' : bits == 8 ? 'u' : 'i', (long) Math.abs(bits) / 8);
        if (type == null || !Set.of(8.0, 16.0, 32.0, 64.0, -32.0, -64.0).contains(bits)) {
            throw broken("BITPIX is " + Messages.quote(text("BITPIX")) + ", but it must be 8, 16, 32, 64, -32 or -64");
        }
        return type;
    }

    InvalidInputException broken(String reason) {
        return Messages.broken(
                "The FITS header of HDU " + number + " is broken: " + reason + ". Check the file with fitsverify.");
    }

    /** Equations 1, 2 and 4 of the standard. */
    private double claimedBytes() {
        List<Long> shape = shape();
        boolean groups = number == 0 && flag("GROUPS") && !shape.isEmpty();
        double values = shape.isEmpty() ? 0 : NamedArray.product(groups ? shape.subList(0, shape.size() - 1) : shape);
        if (number > 0 || groups) {
            double parameters = text("PCOUNT").isEmpty() ? 0 : (double) count("PCOUNT", 1L << 53);
            values = (values + parameters)
                    * (text("GCOUNT").isEmpty() ? 1 : (double) Math.max(1, count("GCOUNT", 1L << 53)));
        }
        return values * type().bytes();
    }

    /** Reads up to the END card, and gives the position after it. */
    private long readCards(long start) {
        for (long position = start; position < start + (long) MOST_CARDS * CARD; position += CARD) {
            bytes.require(start, (double) (position + CARD - start), "the header of HDU " + number);
            String card = latin(bytes.get(position, CARD, "a header"));
            if (card.startsWith("END     ")) {
                return position + CARD;
            }
            if (card.charAt(8) == '=') {
                cards.putIfAbsent(card.substring(0, 8).strip().toUpperCase(Locale.ROOT), value(card));
            }
        }
        throw broken("it has no END within " + MOST_CARDS + " cards");
    }

    private static String value(String card) {
        try {
            String parsed = HeaderCard.create("KEY     " + card.substring(8).replaceAll("[^ -~]", " "))
                    .getValue();
            return parsed == null ? "" : parsed.strip();
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            return card.substring(9).strip();
        }
    }

    private static long padded(long position) {
        return (position + BLOCK - 1) / BLOCK * BLOCK;
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
