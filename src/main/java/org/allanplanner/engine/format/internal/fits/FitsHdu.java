package org.allanplanner.engine.format.internal.fits;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import nom.tam.fits.HeaderCard;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.AstropyHeader;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.Packing;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.jspecify.annotations.Nullable;

/** One header and data unit of a FITS file (FITS Standard 4.0, sections 3 and 4). */
final class FitsHdu {
    private static final int BLOCK = 2880;
    private static final int CARD = 80;
    private static final int MOST_UNITS = 2000;
    private static final int MOST_CARDS = 200_000;
    private static final int MOST_AXES = 999;

    private final MappedBytes bytes;
    private final int number;
    private final Map<String, String> cards = new HashMap<>();
    private final Map<String, String> remarks = new HashMap<>();
    private final StringBuilder comments = new StringBuilder();
    private final long dataStart;
    private final long dataBytes;
    private @Nullable AstropyHeader astropyHeader;
    private boolean wellNamed;

    private FitsHdu(MappedBytes bytes, int number, long start) {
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
    static List<FitsHdu> all(MappedBytes bytes) {
        List<FitsHdu> units = new ArrayList<>();
        long position = 0;
        long cards = 0;
        do {
            FitsHdu unit = new FitsHdu(bytes, units.size(), position);
            units.add(unit);
            cards += unit.cards.size() + unit.comments.length() / CARD;
            if (units.size() > MOST_UNITS || cards > MOST_CARDS) {
                throw ReaderMessages.broken("The FITS file has more than " + MOST_UNITS + " HDUs or " + MOST_CARDS
                        + " keywords. Save the run as one image or table.");
            }
            position = padded(unit.dataStart + unit.dataBytes);
        } while (position + 8 <= bytes.size()
                && latin(bytes.get(position, 8, "a header")).equals("XTENSION"));
        units.stream()
                .collect(Collectors.groupingBy(unit -> unit.text("EXTNAME").toUpperCase(Locale.ROOT)))
                .forEach((name, named) -> named.get(0).wellNamed = named.size() == 1 && !name.matches("\\d*"));
        return units;
    }

    MappedBytes bytes() {
        return bytes;
    }

    int number() {
        return number;
    }

    /** EXTNAME if no other unit has it; otherwise the unit's number, which is 0 for the primary one. */
    String name() {
        return wellNamed ? text("EXTNAME") : Integer.toString(number);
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

    /** Whether this is a table that stands for a tile-compressed image. */
    boolean tiled() {
        return flag("ZIMAGE") && text("XTENSION").equals("BINTABLE");
    }

    boolean table() {
        return text("XTENSION").matches("BINTABLE|A3DTABLE") && !flag("ZIMAGE") && !flag("ZTABLE");
    }

    /** A keyword's value; empty if it has none. */
    String text(String keyword) {
        return cards.getOrDefault(keyword, "");
    }

    /** The unit in the comment of a keyword that holds a number (section 4.3.2). */
    FileUnit unit(String keyword) {
        return FileUnit.inRemark(remarks.getOrDefault(keyword, ""));
    }

    /** The exposure that a keyword states, or NaN. */
    double exposure(String keyword) {
        return real(keyword, Double.NaN)
                * (unit(keyword).isTime() ? unit(keyword).seconds() : 1);
    }

    /** The YAML that Astropy writes as comments, for what FITS cannot say of a column, such as a unit in dB. */
    AstropyHeader astropyHeader() {
        if (astropyHeader == null) {
            astropyHeader = AstropyHeader.parse(astropyYaml());
        }
        return astropyHeader;
    }

    private String astropyYaml() {
        return comments.toString()
                .replace("\\\n", "")
                .lines()
                .dropWhile(line -> !line.startsWith("--BEGIN-ASTROPY"))
                .takeWhile(line -> !line.startsWith("--END-ASTROPY"))
                .skip(1)
                .collect(Collectors.joining("\n"));
    }

    boolean flag(String keyword) {
        return text(keyword).equals("T");
    }

    double real(String keyword, double absent) {
        String text = text(keyword).toUpperCase(Locale.ROOT).replace('D', 'E');
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?") ? Double.parseDouble(text) : absent;
    }

    /** A scale or an offset, which must not be passed over if it is there but cannot be read. */
    private double scaling(String keyword, double absent) {
        double value = real(keyword, Double.NaN);
        if (!Double.isFinite(value) && !text(keyword).isEmpty()) {
            throw broken(keyword + " is " + ReaderMessages.quote(text(keyword)) + ", which is not a number");
        }
        return Double.isFinite(value) ? value : absent;
    }

    /** How numbers of a type become values, by the keywords of their scale, their zero and their blank. */
    Packing packing(NumberType type, String scale, String zero, String blank) {
        boolean blanked = !type.floating() && text(blank).matches("[-+]?\\d{1,19}");
        if (type == NumberType.OFFSET64) {
            return Packing.of(
                    1,
                    0,
                    blanked
                            ? new BigInteger(text(blank))
                                    .add(BigInteger.ONE.shiftLeft(63))
                                    .doubleValue()
                            : Double.NaN);
        }
        return Packing.of(scaling(scale, 1), scaling(zero, 0), type.floating() ? Double.NaN : real(blank, Double.NaN));
    }

    /** Integers of 64 bits are unsigned if their zero is 2⁶³. */
    NumberType type64(String zero, String scale) {
        return real(zero, 0) == 0x1p63 && real(scale, 1) == 1 ? NumberType.OFFSET64 : NumberType.INT64;
    }

    /** The seconds in the unit of a time: its own, or else TIMEUNIT, which is seconds by default (section 9.3). */
    double seconds(FileUnit own, String owner, ReadOption remedy, Reading reading) {
        return own.or(FileUnit.of(text("TIMEUNIT"))).secondsOrAsk(owner, remedy, reading);
    }

    /** When the header says that the data begin, in seconds since 1970; NaN if it names no more than the day. */
    double start() {
        String date = text("DATE-BEG").isEmpty() ? text("DATE-OBS") : text("DATE-BEG");
        String stamp = date.contains(":") ? date : date + " " + text("TIME-OBS");
        return stamp.contains(":") && !date.isEmpty()
                ? TextArray.seconds(stamp)
                : Epochs.ofJulian(real("MJD-BEG", real("MJD-OBS", Double.NaN)));
    }

    /** The time from which the unit's times count, in seconds since 1970, or NaN (section 9.2.2). */
    double origin() {
        double days = real("MJDREF", real("MJDREFI", Double.NaN) + real("MJDREFF", 0));
        return Double.isNaN(days) ? TextArray.seconds(text("DATEREF")) : Epochs.ofJulian(days);
    }

    /** The step between dumps that TIMEDEL states, or NaN. */
    double timeStep(Reading reading) {
        double step = real("TIMEDEL", Double.NaN);
        return Double.isNaN(step) ? step : step * seconds(unit("TIMEDEL"), "TIMEDEL", ReadOption.DUMP_TIME, reading);
    }

    /** A keyword that must be a count. */
    long count(String keyword, long most) {
        double value = real(keyword, -1);
        if (value < 0 || value > (double) most || value != Math.rint(value)) {
            throw broken(keyword + " is " + (text(keyword).isEmpty() ? "missing" : ReaderMessages.quote(text(keyword)))
                    + ", but it must be a whole number from 0 to " + most);
        }
        return (long) value;
    }

    /** The length of each axis, the slowest first: the reverse of the order in the header. */
    List<Long> shape() {
        return shape("NAXIS");
    }

    List<Long> shape(String stem) {
        List<Long> shape = new ArrayList<>();
        for (long axis = count(stem, MOST_AXES); axis > 0; axis--) {
            shape.add(count(stem + axis, 1L << 53));
        }
        return shape;
    }

    NumberType type() {
        return type("BITPIX");
    }

    NumberType type(String keyword) {
        double bits = real(keyword, 0);
        NumberType type = NumberType.of(bits < 0 ? 'f' : bits == 8 ? 'u' : 'i', (long) Math.abs(bits) / 8);
        if (type == null || !Set.of(8.0, 16.0, 32.0, 64.0, -32.0, -64.0).contains(bits)) {
            throw broken(keyword + " is " + ReaderMessages.quote(text(keyword))
                    + ", but it must be 8, 16, 32, 64, -32 or -64");
        }
        return type == NumberType.INT64 ? type64("BZERO", "BSCALE") : type;
    }

    InvalidInputException broken(String reason) {
        return ReaderMessages.broken(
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
            if (card.startsWith("COMMENT ")) {
                comments.append(card.substring(8).stripTrailing()).append('\n');
            } else if (card.charAt(8) == '=') {
                String keyword = card.substring(0, 8).strip().toUpperCase(Locale.ROOT);
                if (cards.putIfAbsent(keyword, value(card)) == null && card.indexOf('/') > 0) {
                    remarks.put(keyword, card.substring(card.indexOf('/') + 1));
                }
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
