package org.allanplanner.engine.format.internal.text;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns saved text into bytes in which digits and separators are ASCII. Only UTF-16 and UTF-32 need converting: a code
 * page changes names but never numbers, so it is dealt with name by name.
 */
public final class TextEncoding {
    private static final int HEAD = 4096;
    private static final int PIECE = 1 << 15;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private TextEncoding() {}

    /** Whether the first bytes of a file are text in any encoding. */
    public static boolean isText(byte[] head) {
        Charset wide = wideCharset(head);
        String text = withoutPadding(new String(head, wide == null ? narrowCharset(head) : wide));
        long controls = text.chars()
                .filter(c -> c < ' ' && "\t\n\r\f\u001a\u001b".indexOf(c) < 0)
                .count();
        long plain = text.chars().filter(c -> c < 0x7f).count();
        return controls * 50 <= Math.min(text.length(), 50 + text.length() / 4)
                && plain * 4 >= text.length() * (text.length() > HEAD ? 3L : 1L);
    }

    /** UTF-8 if all but the last character, which may be cut, are valid in it. */
    private static Charset narrowCharset(byte[] head) {
        String text = new String(head, StandardCharsets.UTF_8);
        int invalid = text.indexOf('\uFFFD');
        return invalid < 0 || invalid == text.length() - 1 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
    }

    /** A logger that loses power leaves zeros after its last line. */
    private static String withoutPadding(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == 0) {
            end--;
        }
        return text.startsWith("\n", end - 1) ? text.substring(0, end) : text;
    }

    /** Whether text has digits and line ends as a table has, which 8-bit counts that happen to be printable lack. */
    public static boolean hasLines(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        return text.lines().count() > 1
                && text.chars().filter(Character::isDigit).count() * 4 > text.length();
    }

    /** The whole of a small file as text, with \n for every line end and no byte-order mark. */
    public static String decode(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        String text = wide == null ? decode(bytes, 0, bytes.length) : new String(bytes, wide);
        return text.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\uFEFF", "")
                .replace("ï»¿", "");
    }

    /** Whether some bytes are neither UTF-8 nor wider, so that their letters are a guess. */
    public static boolean isCodePage(byte[] bytes) {
        return wideCharset(bytes) == null && new String(bytes, StandardCharsets.UTF_8).indexOf('\uFFFD') >= 0;
    }

    /** UTF-8, with the Western Windows code page for each byte that is not. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        return out.flip().toString();
    }

    static InputStream toUtf8(InputStream in, Charset charset) {
        Reader reader = new InputStreamReader(in, charset);
        char[] piece = new char[PIECE];
        return new GeneratedText(reader, () -> {
            int length = reader.read(piece);
            return length < 0 ? null : new String(piece, 0, length);
        });
    }

    /** UTF-16 or UTF-32 if the first bytes of a file are in one of those; otherwise null. */
    static @Nullable Charset wideCharset(byte[] head) {
        int mark = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
        if (head.length >= 4 && (mark == 0xFFFE0000 || mark == 0x0000FEFF)) {
            return Charset.forName("UTF-32");
        }
        if (mark >>> 16 == 0xFFFE || mark >>> 16 == 0xFEFF) {
            return StandardCharsets.UTF_16;
        }
        if (mostlyAscii(head, 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return mostlyAscii(head, 1) ? StandardCharsets.UTF_16BE : null;
    }

    /** Whether nine in ten pairs of bytes are a zero and a printable character, the latter at the given offset. */
    private static boolean mostlyAscii(byte[] head, int offset) {
        int pairs = Math.min(head.length, HEAD) / 2;
        int ascii = 0;
        for (int pair = 0; pair < pairs; pair++) {
            byte low = head[2 * pair + offset];
            if (head[2 * pair + 1 - offset] == 0 && (low >= ' ' || Character.isWhitespace(low))) {
                ascii++;
            }
        }
        return pairs > 1 && ascii * 10 >= pairs * 9;
    }
}
