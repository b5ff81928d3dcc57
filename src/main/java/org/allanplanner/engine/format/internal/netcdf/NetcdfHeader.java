package org.allanplanner.engine.format.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.array.ArrayMetadata;
import org.allanplanner.engine.format.internal.array.NamedArray;

/** The dimensions, attributes and variables of a classic netCDF file (NetCDF User's Guide, "File Format Specifications"). */
final class NetcdfHeader {
    private static final String WHAT = "the netCDF header";
    private static final int MOST_ITEMS = 20_000;
    private static final int MOST_AXES = 64;
    private static final int LONGEST_KEPT = 4096;
    private static final int CHAR = 2;

    /** By their codes from 1. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.INT8,
            NumberType.UINT8,
            NumberType.INT16,
            NumberType.INT32,
            NumberType.FLOAT32,
            NumberType.FLOAT64,
            NumberType.UINT8,
            NumberType.UINT16,
            NumberType.UINT32,
            NumberType.INT64,
            NumberType.UINT64);

    private final MappedBytes bytes;
    private final int countBytes;
    private final List<Variable> variables = new ArrayList<>();
    private final long recordBytes;
    private final long records;
    private long position = 4;

    /** @param length 0 for the dimension along which records are added */
    record Dimension(String name, long length) {}

    /** @param attributes by lower-case name, with those of the file that describe a run */
    record Variable(String name, List<Dimension> dimensions, Map<String, String> attributes, int code, long start) {
        NumberType type() {
            return TYPES.get(code - 1);
        }

        boolean text() {
            return code == CHAR;
        }

        boolean inRecords() {
            return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
        }

        /** The bytes in one record, or in all if the variable has no records. */
        double slabBytes() {
            return type().bytes()
                    * NamedArray.product(dimensions.stream()
                            .skip(inRecords() ? 1 : 0)
                            .map(Dimension::length)
                            .toList());
        }
    }

    NetcdfHeader(MappedBytes bytes) {
        this.bytes = bytes;
        int version = bytes.get(3, 1, WHAT)[0];
        countBytes = version == 5 ? Long.BYTES : Integer.BYTES;
        long stated = number(countBytes);
        List<Dimension> dimensions = new ArrayList<>();
        for (long left = listLength(); left > 0; left--) {
            dimensions.add(new Dimension(text(count(Long.MAX_VALUE)), count(Long.MAX_VALUE)));
        }
        Map<String, String> global = attributes();
        global.keySet().removeIf(ArrayMetadata.NAMES.asMatchPredicate().negate());
        for (long left = listLength(); left > 0; left--) {
            variables.add(variable(dimensions, global, version == 1 ? Integer.BYTES : Long.BYTES));
        }
        List<Variable> inRecords =
                variables.stream().filter(Variable::inRecords).toList();
        // Each variable's part of a record is padded to four bytes, unless it is the only one.
        int multiple = inRecords.size() == 1 ? 1 : 4;
        recordBytes = (long) inRecords.stream()
                .mapToDouble(variable -> Math.ceil(variable.slabBytes() / multiple) * multiple)
                .sum();
        // A file that is still being written leaves the count open.
        boolean streaming = stated < 0 || (version != 5 && stated == 0xffff_ffffL);
        long first = inRecords.stream().mapToLong(Variable::start).min().orElse(0);
        records = streaming ? Math.max(0, bytes.size() - first) / Math.max(1, recordBytes) : stated;
    }

    List<Variable> variables() {
        return variables;
    }

    long recordBytes() {
        return recordBytes;
    }

    List<Long> shape(Variable variable) {
        List<Long> shape = new ArrayList<>(
                variable.dimensions().stream().map(Dimension::length).toList());
        if (variable.inRecords()) {
            shape.set(0, records);
        }
        return shape;
    }

    private Variable variable(List<Dimension> dimensions, Map<String, String> global, int offsetBytes) {
        String name = text(count(Long.MAX_VALUE));
        List<Dimension> own = new ArrayList<>();
        for (long left = count(MOST_AXES); left > 0; left--) {
            own.add(dimensions.get((int) count(dimensions.size() - 1L)));
        }
        Map<String, String> attributes = new HashMap<>(global);
        attributes.putAll(attributes());
        int code = typeCode();
        // The stated size overflows for large variables, so it is computed from the shape instead.
        position += countBytes;
        return new Variable(name, own, attributes, code, number(offsetBytes));
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (long left = listLength(); left > 0; left--) {
            String name = text(count(Long.MAX_VALUE)).toLowerCase(Locale.ROOT);
            int code = typeCode();
            long count = count(bytes.size());
            attributes.put(name, code == CHAR ? text(count) : numbers(TYPES.get(code - 1), count));
        }
        return attributes;
    }

    private String numbers(NumberType type, long count) {
        byte[] raw = padded(count * type.bytes());
        double[] numbers = new double[raw.length / type.bytes()];
        type.decode(raw, ByteOrder.BIG_ENDIAN, numbers.length, numbers, 0);
        return ArrayMetadata.text(numbers, type);
    }

    private String text(long length) {
        return new String(padded(length), StandardCharsets.UTF_8).replace("\0", "");
    }

    /** The start of the next bytes, which are padded to a multiple of four. */
    private byte[] padded(long length) {
        bytes.require(position, (double) length, WHAT);
        byte[] start = bytes.get(position, (int) Math.min(length, LONGEST_KEPT), WHAT);
        position += (length + 3) / 4 * 4;
        return start;
    }

    /** A list starts with a tag, which its place makes needless. */
    private long listLength() {
        position += Integer.BYTES;
        return count(MOST_ITEMS);
    }

    private int typeCode() {
        long code = number(Integer.BYTES);
        if (code < 1 || code > TYPES.size()) {
            throw broken("the type " + code + " is unknown");
        }
        return (int) code;
    }

    private long count(long most) {
        long count = number(countBytes);
        if (count < 0 || count > most) {
            throw broken("the count before byte " + position + " is " + count + ", but may be at most " + most);
        }
        return count;
    }

    private long number(int length) {
        ByteBuffer number = ByteBuffer.wrap(padded(length));
        return length == Long.BYTES ? number.getLong() : Integer.toUnsignedLong(number.getInt());
    }

    private static InvalidInputException broken(String reason) {
        return ReaderMessages.broken(
                "The netCDF header cannot be read: " + reason
                        + ". If ncdump -h reads it, take the run and its times out with nccopy -V; otherwise copy the file again.");
    }
}
