package org.allanplanner.engine.format.internal.sigproc;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;

/** The header of a SIGPROC file, after {@code read_header.c}: keywords with a length before them, each with its value. */
final class SigprocHeader {
    private static final int LONGEST_TEXT = 4096;
    private static final int MOST_UNKNOWN = 1000;
    private static final Set<String> MARKS = Set.of("HEADER_START", "FREQUENCY_START", "FREQUENCY_END");
    private static final Set<String> TEXTS = Set.of("source_name", "rawdatafile");
    private static final Set<String> INTEGERS = Set.of(
            "telescope_id",
            "machine_id",
            "data_type",
            "barycentric",
            "pulsarcentric",
            "nbits",
            "nsamples",
            "nchans",
            "nifs",
            "nbeams",
            "ibeam",
            "nbins");
    private static final Set<String> DOUBLES = Set.of(
            "az_start",
            "za_start",
            "src_raj",
            "src_dej",
            "tstart",
            "tsamp",
            "fch1",
            "foff",
            "refdm",
            "period",
            "fchannel");
    private static final String WHAT = "the SIGPROC header";

    private final MappedBytes bytes;
    private final ByteOrder order;
    private final Map<String, Double> numbers = new HashMap<>();
    private long position;
    private int unknown;

    SigprocHeader(MappedBytes bytes) {
        this.bytes = bytes;
        this.order = bytes.get(0, 1, WHAT)[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        for (String keyword = text(); !keyword.equals("HEADER_END"); keyword = text()) {
            readValue(keyword);
        }
    }

    long length() {
        return position;
    }

    ByteOrder order() {
        return order;
    }

    double number(String keyword, double absent) {
        return numbers.getOrDefault(keyword, absent);
    }

    private void readValue(String keyword) {
        if (INTEGERS.contains(keyword)) {
            numbers.put(keyword, (double) take(Integer.BYTES).getInt());
        } else if (DOUBLES.contains(keyword)) {
            numbers.put(keyword, take(Double.BYTES).getDouble());
        } else if (keyword.equals("signed")) {
            numbers.put(keyword, (double) take(1).get());
        } else if (TEXTS.contains(keyword)) {
            text();
        } else if (!MARKS.contains(keyword)) {
            skipUnknown(keyword);
        }
    }

    /** Programs add keywords of their own. The value's size shows in where the next keyword starts. */
    private void skipUnknown(String keyword) {
        long textBytes = Integer.BYTES
                + Integer.toUnsignedLong(peek(position, Integer.BYTES).getInt());
        for (long size : new long[] {Integer.BYTES, Double.BYTES, 1, textBytes}) {
            if (unknown < MOST_UNKNOWN && keywordAt(position + size)) {
                position += size;
                unknown++;
                return;
            }
        }
        throw broken("the value of its keyword " + ReaderMessages.quote(keyword) + " cannot be told from what follows");
    }

    private boolean keywordAt(long at) {
        int length =
                at + Integer.BYTES > bytes.size() ? 0 : peek(at, Integer.BYTES).getInt();
        return length > 0
                && length <= 80
                && at + Integer.BYTES + length <= bytes.size()
                && latin(peek(at + Integer.BYTES, length)).matches("[A-Za-z]\\w+");
    }

    private String text() {
        int length = take(Integer.BYTES).getInt();
        if (length < 0 || length > LONGEST_TEXT) {
            throw broken("a text at byte " + position + " claims a length of " + length);
        }
        return latin(take(length));
    }

    private ByteBuffer take(int length) {
        ByteBuffer taken = peek(position, length);
        position += length;
        return taken;
    }

    private ByteBuffer peek(long at, int length) {
        bytes.require(0, (double) (at + length), WHAT);
        return ByteBuffer.wrap(bytes.get(at, length, WHAT)).order(order);
    }

    private static String latin(ByteBuffer buffer) {
        return StandardCharsets.ISO_8859_1.decode(buffer).toString();
    }

    static InvalidInputException broken(String reason) {
        return ReaderMessages.broken(
                "The SIGPROC header is broken: " + reason + ". Check it with SIGPROC's header command.");
    }
}
