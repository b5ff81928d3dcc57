package org.allanplanner.app.catalogue.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.allanplanner.engine.InvalidInputException;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.function.SingletonSupplier;

/**
 * The database, migrated on first use.
 *
 * <p>It may be away at any time, start-up included. After one failure every call fails at once with an {@link
 * UnavailableException}, while a single background thread waits out the time-outs and watches for its return.
 */
public final class Database implements AutoCloseable {
    /** The number of the last script in {@code db/migration}. Knowing it spares most starts the loading of Flyway. */
    static final int SCHEMA_VERSION = 1;

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final Executor IN_A_SECOND = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, task -> {
        Thread thread = new Thread(task, "catalogue-watch");
        thread.setDaemon(true);
        thread.start();
    });

    /** A command reports the failure itself. */
    private final boolean logsOutages;

    private final Supplier<Backend> backend;
    private final AtomicBoolean away = new AtomicBoolean();
    private volatile @Nullable Throwable lastFailure;
    private volatile boolean migrated;
    private volatile boolean closed;
    private volatile boolean opened;

    private Database(boolean logsOutages, Supplier<Backend> opening) {
        this.logsOutages = logsOutages;
        backend = SingletonSupplier.of(() -> {
            Backend made = opening.get();
            opened = true;
            return made;
        });
    }

    /** The database of {@code spring.datasource.url}, or else H2 in {@code allan.data-dir}. Nothing is opened yet. */
    public static Database of(Environment environment) {
        Backend backend = backend(environment);
        return new Database(true, () -> backend);
    }

    /** The database that the server would find in the same environment and settings files, without starting it. */
    public static Database ofCommand(@Nullable Path dataDir) {
        return new Database(false, () -> {
            var environment = new StandardEnvironment();
            if (dataDir != null) {
                environment
                        .getPropertySources()
                        .addFirst(new MapPropertySource("flags", Map.of("allan.data-dir", dataDir.toString())));
            }
            ConfigurationPropertySources.attach(environment);
            ConfigDataEnvironmentPostProcessor.applyTo(environment);
            return backend(environment);
        });
    }

    /** For work that must not start a new catalogue, such as a backup. */
    public Database existing() {
        backend.get().requireExisting();
        try {
            if (schemaVersion() == 0) {
                throw new InvalidInputException(
                        "data-dir", "The database holds no catalogue. Check SPRING_DATASOURCE_URL or --data-dir.");
            }
        } catch (SQLException | IOException | DataAccessException e) {
            throw failed(e);
        }
        return this;
    }

    public <T> T read(Function<JdbcClient, T> query) {
        return run(false, query);
    }

    /**
     * Makes a change in one transaction, which is on disk when this returns.
     *
     * @throws DataIntegrityViolationException if it breaks a constraint
     */
    public <T> T write(Function<JdbcClient, T> change) {
        return run(true, change);
    }

    /** False from a failure until the database answers again. */
    public boolean available() {
        return !away.get();
    }

    @Override
    public void close() {
        closed = true;
        if (opened) {
            backend.get().close();
        }
    }

    private static Backend backend(Environment environment) {
        Binder settings = Binder.get(environment);
        String url = settings.bind("spring.datasource.url", String.class).orElse("");
        return url.isBlank()
                ? new EmbeddedBackend(Path.of(environment.getRequiredProperty("allan.data-dir")))
                : new PooledBackend(url, settings);
    }

    private <T> T run(boolean writing, Function<JdbcClient, T> work) {
        if (!migrated) {
            migrateUnlessAway();
        }
        refuseIfAway();
        try {
            return transact(writing, work);
        } catch (DataIntegrityViolationException e) {
            throw e;
        } catch (SQLException | IOException | DataAccessException e) {
            throw failed(e);
        }
    }

    private <T> T transact(boolean writing, Function<JdbcClient, T> work) throws SQLException, IOException {
        return backend.get().use(writing, source -> {
            // Both H2 and the pool roll back what is not committed when the connection closes.
            try (Connection connection = source.getConnection()) {
                connection.setAutoCommit(!writing);
                T result = work.apply(JdbcClient.create(new SingleConnectionDataSource(connection, true)));
                if (writing) {
                    connection.commit();
                }
                return result;
            }
        });
    }

    private void refuseIfAway() {
        if (away.get()) {
            throw new UnavailableException(lastFailure);
        }
    }

    private synchronized void migrateUnlessAway() {
        refuseIfAway();
        try {
            if (!migrated) {
                migrate();
            }
        } catch (SQLException | IOException | RuntimeException e) {
            throw failed(e);
        }
    }

    private void migrate() throws SQLException, IOException {
        int version = schemaVersion();
        if (version > SCHEMA_VERSION) {
            throw new SQLException("The database was written by a later release of Allan Planner. Run that release");
        }
        if (version < SCHEMA_VERSION) {
            backend.get()
                    .use(
                            true,
                            source ->
                                    Flyway.configure().dataSource(source).load().migrate());
        }
        migrated = true;
    }

    private int schemaVersion() throws SQLException, IOException {
        String sql = "select coalesce(max(cast(\"version\" as integer)), 0) from \"flyway_schema_history\""
                + " where \"success\"";
        return transact(false, jdbc -> {
            boolean known = jdbc.sql("select count(*) > 0 from information_schema.tables"
                            + " where table_name = 'flyway_schema_history' and table_schema = current_schema")
                    .query(Boolean.class)
                    .single();
            return known ? jdbc.sql(sql).query(Integer.class).single() : 0;
        });
    }

    private UnavailableException failed(Exception cause) {
        lastFailure = cause;
        // An interrupted thread says nothing about the database.
        if (!Thread.currentThread().isInterrupted() && away.compareAndSet(false, true)) {
            if (logsOutages) {
                LOG.warn("{}", describe(cause));
            }
            IN_A_SECOND.execute(this::watch);
        }
        return new UnavailableException(cause);
    }

    /** A failure of the database, in words for its operator. */
    public static String describe(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        return cause instanceof CatalogueFileException
                ? String.valueOf(cause.getMessage())
                : "The catalogue's database does not answer: " + cause;
    }

    private void watch() {
        if (closed) {
            return;
        }
        try {
            if (migrated) {
                transact(
                        false,
                        jdbc -> jdbc.sql("select count(*) from editor").query().singleValue());
            } else {
                migrate();
            }
            away.set(false);
            LOG.warn("The catalogue's database answers again.");
        } catch (SQLException | IOException | RuntimeException e) {
            lastFailure = e;
            IN_A_SECOND.execute(this::watch);
        }
    }
}
