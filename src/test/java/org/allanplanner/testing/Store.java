package org.allanplanner.testing;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.app.catalogue.storage.Database;
import org.springframework.mock.env.MockEnvironment;

/** The databases that the catalogue runs on. Tests of storage take each in turn. */
public enum Store {
    H2,
    POSTGRESQL;

    /** The settings of a new, empty database. */
    public Map<String, String> create() {
        return this == H2
                ? Map.of("allan.data-dir", TestServer.newDataDir().toString())
                : Postgres.shared().newDatabase();
    }

    public static Database open(Map<String, String> settings) {
        var environment = new MockEnvironment();
        settings.forEach(environment::setProperty);
        return Database.of(environment);
    }

    /** A server on that database, with further settings of the form {@code name=value}. */
    public static TestServer serve(Map<String, String> settings, String... more) {
        String folder = settings.get("allan.data-dir");
        String[] options = Stream.concat(
                        settings.entrySet().stream()
                                .filter(setting -> !setting.getKey().equals("allan.data-dir"))
                                .map(setting -> setting.getKey() + "=" + setting.getValue()),
                        Stream.of(more))
                .map(setting -> "--set=" + setting)
                .toArray(String[]::new);
        return TestServer.start(folder == null ? TestServer.newDataDir() : Path.of(folder), options);
    }
}
