package org.allanplanner.engine.format.internal.workbook;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.GeneratedText;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx workbook, whose sheets read as text with tabs. Line numbers are row numbers, and dates are in ISO 8601. */
public final class Workbook {
    /** In a workbook of parameters, it parts a number from a word of its format that is no known unit. */
    public static final String BEFORE_SHOWN_WORD = "\u2063";

    /** The library holds the strings and styles in memory, and one row at a time. */
    private static final long LARGEST_HELD_PART = 32L << 20;

    private static final int MOST_ROWS = 1 << 20;

    private static final int LONGEST_TEXT = 500;
    private static final int LONGEST_COLUMN_NAME = 3;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+\\])[^\\]]*\\]|general");

    /** A step of the library, which fails in many ways on a damaged file. */
    private interface Step<T> {
        T run() throws IOException;
    }

    private interface Opener {
        ReadableWorkbook open(ReadingOptions options) throws IOException;
    }

    private Opener opener;
    private boolean styled;
    private boolean ofParameters;
    private boolean isoDates;
    private long mostRows = 1;

    private Workbook(Opener opener) {
        this.opener = opener;
    }

    /** A workbook of parameters. The check hears how many bytes have been unpacked, and throws if they are too many */
    public static Workbook of(byte[] bytes, LongConsumer checkUnpacked) {
        Step<ZipFile> archive = () -> ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        Workbook book = new Workbook(inMemory(bytes)).measured(archive, checkUnpacked);
        book.ofParameters = true;
        if (book.isoDates) {
            ByteArrayOutputStream copy = new ByteArrayOutputStream();
            retype(archive, copy);
            book.opener = inMemory(copy.toByteArray());
        }
        return book;
    }

    static Workbook of(Path file, Reading reading) {
        Step<ZipFile> archive = () -> ZipFile.builder().setPath(file).get();
        Workbook book = new Workbook(options -> new ReadableWorkbook(file.toFile(), options))
                .measured(archive, bytes -> {
                    reading.checkUnpacked(bytes);
                    reading.progress().report(0);
                });
        if (book.isoDates) {
            Spool copy = reading.own(new Spool(reading, true));
            retype(archive, copy.stream());
            book.opener = options -> new ReadableWorkbook(copy.path().toFile(), options);
        }
        return book;
    }

    private static Opener inMemory(byte[] bytes) {
        return options -> new ReadableWorkbook(new ByteArrayInputStream(bytes), options);
    }

    private static void retype(Step<ZipFile> archive, OutputStream copy) {
        guarded(() -> {
            try (ZipFile zip = archive.run()) {
                IsoDateCells.retype(zip, copy);
            }
            return copy;
        });
    }

    /** The names of the visible sheets that are not empty. */
    public List<String> sheets() {
        return guarded(() -> {
            try (ReadableWorkbook book = book()) {
                List<String> names = new ArrayList<>();
                for (Sheet sheet : book.getSheets().toList()) {
                    boolean hidden = sheet.getVisibility() == SheetVisibility.HIDDEN
                            || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
                    try (Stream<Row> rows = sheet.openStream()) {
                        if (!hidden
                                && rows.anyMatch(
                                        row -> !line(row, book.isDate1904()).isBlank())) {
                            names.add(Objects.requireNonNull(sheet.getName()));
                        }
                    }
                }
                return names;
            }
        });
    }

    /** A sheet as UTF-8. */
    public InputStream open(String name, Progress progress) throws IOException {
        ReadableWorkbook book = guarded(this::book);
        long[] lines = {0};
        try {
            Iterator<Row> rows = guarded(
                    () -> book.findSheet(name).orElseThrow().openStream().iterator());
            return new GeneratedText(book, () -> {
                progress.report(Math.min(1, lines[0] / (double) mostRows));
                return guarded(() -> {
                            if (!rows.hasNext()) {
                                return Optional.<String>empty();
                            }
                            Row row = rows.next();
                            int skipped = (int) Math.max(0, Math.min(MOST_ROWS, row.getRowNum()) - 1 - lines[0]);
                            lines[0] += skipped + 1;
                            return Optional.of("\n".repeat(skipped) + line(row, book.isDate1904()) + "\n");
                        })
                        .orElse(null);
            });
        } catch (InvalidInputException e) {
            book.close();
            throw e;
        }
    }

    /** The library fails if it is asked for formats and the workbook has no styles. */
    private ReadableWorkbook book() throws IOException {
        return opener.open(new ReadingOptions(styled, true));
    }

    /** Unpacks every part once without keeping it, since the sizes that an archive declares may be false. */
    private Workbook measured(Step<ZipFile> archive, LongConsumer checkUnpacked) {
        return guarded(() -> {
            try (ZipFile zip = archive.run()) {
                long total = 0;
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    if (isXml(entry)) {
                        styled |= entry.getName().toLowerCase(Locale.ROOT).contains("styles");
                        checkUnpacked.accept(total + Math.max(0, entry.getSize()));
                        try (InputStream in = zip.getInputStream(entry)) {
                            total = measure(in, total, checkUnpacked);
                        }
                    }
                }
            }
            return this;
        });
    }

    static boolean isXml(ZipArchiveEntry entry) {
        return entry.getName().matches("(?is).*\\.(xml|rels)");
    }

    private long measure(InputStream part, long before, LongConsumer checkUnpacked) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = before;
        long held = 0;
        long rows = 0;
        long recent = 0;
        int letters = -1;
        for (int count = part.read(buffer); count > 0; count = part.read(buffer)) {
            total += count;
            held += count;
            checkUnpacked.accept(total);
            for (int at = 0; at < count; at++) {
                recent = recent << 8 | (buffer[at] & 0xFF);
                isoDates |= IsoDateCells.end(recent);
                if ((int) recent == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>')) {
                    rows++;
                    held = 0;
                }
                letters = columnLetters(letters, (int) recent);
            }
            if (held > LARGEST_HELD_PART) {
                throw new LimitExceededException(
                        Problem.FILE,
                        "The workbook's texts, its styles or one of its rows take more than the limit of "
                                + ReaderMessages.size(LARGEST_HELD_PART) + ". Save the sheet as CSV.");
            }
        }
        mostRows = Math.max(mostRows, rows);
        return total;
    }

    /** Counts the letters of a cell's address, or gives -1 outside one. The library makes room for every column before it. */
    private static int columnLetters(int before, int recent) throws IOException {
        if (recent == (' ' << 24 | 'r' << 16 | '=' << 8 | '"')) {
            return 0;
        }
        int letters = before >= 0 && (recent & 0xFF) > '9' ? before + 1 : -1;
        if (letters > LONGEST_COLUMN_NAME) {
            throw new IOException("A cell lies beyond the last column");
        }
        return letters;
    }

    private String line(Row row, boolean from1904) {
        StringJoiner line = new StringJoiner("\t");
        for (Cell cell : row) {
            line.add(cell == null ? "" : text(cell, from1904));
        }
        return line.toString();
    }

    private String text(Cell cell, boolean from1904) {
        if (cell.getType() == CellType.ERROR) {
            return "NaN";
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + String.valueOf(cell.getFormula()).replaceAll("\\s", " ");
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return number(number, cell, from1904);
        }
        String whole = cell.getText();
        String text = whole.substring(0, Math.min(whole.length(), LONGEST_TEXT)).replaceAll("\\s", " ");
        return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** A date is a number of days that is shown as a date. Formats 14 to 22 and 45 to 47 are built in. */
    private String number(BigDecimal number, Cell cell, boolean from1904) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = id == 0 ? "" : Objects.requireNonNullElse(cell.getDataFormatString(), "");
        boolean dated = (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || (!format.isEmpty()
                        && LITERALS.matcher(format.toLowerCase(Locale.ROOT))
                                .replaceAll("")
                                .matches(".*[ymdhs].*"));
        double days = number.doubleValue();
        if (!dated || days < 0 || days > 1e6) {
            return Objects.requireNonNullElseGet(
                    format.isEmpty() ? null : FormatUnit.apply(number, format, ofParameters), () -> digits(number));
        }
        return date(days, id == 22 || format.toLowerCase(Locale.ROOT).contains("h"), from1904);
    }

    /** A trailing zero keeps 1.234 from being taken for thousands. */
    static String digits(BigDecimal number) {
        return number.scale() == 3 ? number + "0" : number.toString();
    }

    private static String date(double days, boolean withTime, boolean from1904) {
        long micros = Math.round(days * Epochs.DAY * 1e6);
        if (days < 400) {
            long seconds = micros / 1_000_000;
            return String.format(
                    Locale.ROOT,
                    "%d:%02d:%02d.%06d",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60,
                    micros % 1_000_000);
        }
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plus(micros, ChronoUnit.MICROS);
        boolean dateOnly = days == Math.rint(days) && !withTime;
        return dateOnly ? time.toLocalDate().toString() : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    private static <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The reading was interrupted");
            }
            throw ReaderMessages.broken(
                    "The workbook cannot be read: it is damaged, or uses a rare feature. Open it in a spreadsheet program, and save the sheet as CSV.");
        }
    }
}
