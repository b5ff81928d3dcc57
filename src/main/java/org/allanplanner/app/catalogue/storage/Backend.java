package org.allanplanner.app.catalogue.storage;

import java.io.IOException;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Where connections come from. */
interface Backend extends AutoCloseable {
    /** Lends the database for one piece of work. */
    <T> T use(boolean writing, Work<T> work) throws SQLException, IOException;

    /** Refuses to go on where the first use would start a new database. */
    default void requireExisting() {}

    @Override
    void close();

    @FunctionalInterface
    interface Work<T> {
        T apply(DataSource source) throws SQLException;
    }
}
