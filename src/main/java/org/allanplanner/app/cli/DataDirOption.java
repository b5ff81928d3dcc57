package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.allanplanner.app.catalogue.Catalogue;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The option of each command that uses the catalogue. It finds the same database as {@code serve}. */
final class DataDirOption {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Holds the catalogue (default ~/.allan-planner), unless SPRING_DATASOURCE_URL is set.")
    private @Nullable Path folder;

    <T> T withDatabase(Function<Database, T> work) {
        try (Database database = Database.ofCommand(folder)) {
            return work.apply(database);
        } catch (UnavailableException e) {
            throw new UncheckedIOException(Database.describe(e), new IOException(e));
        }
    }

    /** Nothing is opened unless the work asks for a profile. */
    <T> T withCatalogue(Function<Catalogue, T> work) {
        return withDatabase(database -> work.apply(new Catalogue(database)));
    }
}
