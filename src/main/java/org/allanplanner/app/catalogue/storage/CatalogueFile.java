package org.allanplanner.app.catalogue.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * The file of the embedded catalogue. H2 opens an emptied file as a new database, and one that was cut short as it was
 * some changes ago. Revision numbers would then be handed out twice, so the file is checked whenever it has changed.
 */
final class CatalogueFile {
    private static final String NAME = "catalogue.mv.db";
    private static final int HEADER_BYTES = 4096;
    /** H2's header names the last change that was complete when it was written. */
    private static final Pattern VERSION = Pattern.compile("^H:2,.*\\bversion:(\\p{XDigit}{1,15}),.*fletcher:");

    private final Path file;
    private List<Object> checked = List.of();

    CatalogueFile(Path folder) {
        file = folder.resolve(NAME);
    }

    boolean exists() {
        return Files.exists(file);
    }

    /** Makes an empty database under another name first, so that a file of this name is whole from the start. */
    void create() throws IOException, SQLException {
        Path draft = file.resolveSibling("new-" + NAME);
        Files.deleteIfExists(draft);
        // It will hold password hashes, so it is closed to other users.
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-rw----")));
        }
        write(source(draft, ""), source -> source);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Lends the database, once the file has been found whole. */
    <T> T use(boolean writing, Backend.Work<T> work) throws IOException, SQLException {
        check();
        return writing
                ? write(source(file, ";IFEXISTS=TRUE"), work)
                : work.apply(source(file, ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r"));
    }

    /**
     * H2 writes a commit later, at the latest when it closes, and then keeps a failure to itself. So the database is held
     * open for the work, and is told to write before it closes.
     */
    private <T> T write(DataSource source, Backend.Work<T> work) throws IOException, SQLException {
        try (Connection held = source.getConnection();
                Statement statement = held.createStatement()) {
            T result = work.apply(source);
            try {
                statement.execute("checkpoint sync");
            } catch (SQLException e) {
                throw new CatalogueFileException(
                        "The instrument catalogue could not save a change, as when its disk is full. Tell the server's"
                                + " operator, and try again later.",
                        file + " could not take the change: "
                                + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                                + ". Make room on its disk, and try again.");
            }
            return result;
        }
    }

    private static DataSource source(Path file, String settings) {
        return new DriverManagerDataSource(
                "jdbc:h2:file:" + file.toString().replaceFirst("\\.mv\\.db$", "")
                        + ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0" + settings,
                "sa",
                "");
    }

    private void check() throws IOException {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        List<Object> state = List.of(now.size(), now.lastModifiedTime());
        if (!state.equals(checked) && !whole()) {
            throw new CatalogueFileException(
                    "The instrument catalogue's file is damaged, so no profile is served from it. The server's operator"
                            + " must restore it from a backup; the log says how.",
                    file + " was emptied, cut short or overwritten, so it may lack published revisions. Nothing was"
                            + " changed. Put a backup of that file in its place; or move it away and run"
                            + " 'allan-planner catalogue import' on your last export.");
        }
        checked = state;
    }

    private boolean whole() throws IOException {
        Matcher header;
        try (InputStream in = Files.newInputStream(file)) {
            header = VERSION.matcher(new String(in.readNBytes(HEADER_BYTES), ISO_8859_1));
        }
        if (!header.find()) {
            return false;
        }
        try (MVStore store =
                new MVStore.Builder().fileName(file.toString()).readOnly().open()) {
            return store.getCurrentVersion() >= Long.parseLong(header.group(1), 16);
        } catch (MVStoreException e) {
            if (e.getErrorCode() == DataUtils.ERROR_FILE_LOCKED) {
                throw new IOException(e);
            }
            return false;
        }
    }
}
