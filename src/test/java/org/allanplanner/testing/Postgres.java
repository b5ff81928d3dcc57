package org.allanplanner.testing;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.lang3.SystemUtils;
import org.springframework.util.FileSystemUtils;
import org.tukaani.xz.XZInputStream;

/**
 * A real PostgreSQL on loopback, from Zonky's binaries, so that nothing need be installed. Zonky's own launcher is not
 * used: it cannot stop and start one cluster, and as root it needs user namespaces, which most containers forbid.
 */
public final class Postgres {
    private static final String USER = "allan";
    private static final String PASSWORD = "only-for-tests";
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
    private static Postgres shared;

    private final Path folder = Files.createTempDirectory("allan-postgres-");
    private final int port;
    private int databases;

    private Postgres() throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        unpack();
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            var nobody = folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
            try (var files = Files.walk(folder)) {
                for (Path file : files.toList()) {
                    Files.setOwner(file, nobody);
                }
            }
        }
        run("initdb", "-D", "data", "-U", USER, "--pwfile=password", "-A", "md5", "-E", "UTF8", "--no-locale", "-N");
        Files.writeString(
                folder.resolve("data/postgresql.auto.conf"),
                "port = " + port + "\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n");
        start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stop();
            FileSystemUtils.deleteRecursively(folder.toFile());
        }));
    }

    public static synchronized Postgres shared() {
        try {
            if (shared == null) {
                shared = new Postgres();
            }
            return shared;
        } catch (IOException e) {
            throw new IllegalStateException("PostgreSQL could not be set up", e);
        }
    }

    /** Spring's settings for a new, empty database. */
    public synchronized Map<String, String> newDatabase() {
        String server = "jdbc:postgresql://127.0.0.1:" + port + "/";
        String name = "catalogue" + ++databases;
        try (Connection connection = DriverManager.getConnection(server + "postgres", USER, PASSWORD)) {
            connection.createStatement().execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return Map.of(
                "spring.datasource.url", server + name,
                "spring.datasource.username", USER,
                "spring.datasource.password", PASSWORD);
    }

    public void start() {
        run("pg_ctl", "-D", "data", "-l", "log", "-w", "start");
    }

    /** Stops it as a crash would. */
    public void stop() {
        run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
    }

    private void unpack() throws IOException {
        String system = SystemUtils.IS_OS_WINDOWS ? "Windows" : SystemUtils.IS_OS_MAC ? "Darwin" : "Linux";
        String machine = SystemUtils.OS_ARCH.equals("amd64") ? "x86_64" : SystemUtils.OS_ARCH;
        try (InputStream packed = DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(system, machine);
                var archive = new TarArchiveInputStream(new XZInputStream(packed))) {
            for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(archive, file);
                    file.toFile().setExecutable(true);
                }
            }
        }
    }

    /** PostgreSQL refuses to run as root, so root runs it as nobody. */
    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>(
                ROOT ? List.of("/bin/su", "-s", "/bin/sh", "-c", "exec \"$0\" \"$@\"", "nobody", "--") : List.of());
        command.add(folder.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        try {
            Path output = folder.resolve("output");
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            if (process.waitFor() != 0) {
                throw new IllegalStateException(
                        program + " failed: " + Files.readString(output, StandardCharsets.UTF_8));
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
