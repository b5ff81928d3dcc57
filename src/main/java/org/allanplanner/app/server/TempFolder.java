package org.allanplanner.app.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.springframework.util.FileSystemUtils;

/**
 * This process's folder for temporary files. A lock beside it shows that its owner lives, so that a new server can clear
 * away what a killed one left, and spare the folders of servers that still run.
 */
final class TempFolder implements AutoCloseable {
    private static final String PREFIX = "allan-";
    private static final String LOCK = ".lock";

    private final Path folder;
    private final FileChannel lock;

    TempFolder(Path parent) throws IOException {
        Files.createDirectories(parent);
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*.tmp")) {
            for (Path other : folders) {
                if (Files.exists(lockOf(other)) && abandoned(other)) {
                    delete(other);
                }
            }
        }
        folder = parent.resolve(PREFIX + UUID.randomUUID() + ".tmp");
        lock = FileChannel.open(lockOf(folder), CREATE, WRITE);
        lock.lock();
        Files.createDirectory(folder);
    }

    Path path() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        lock.close();
        delete(folder);
    }

    private static boolean abandoned(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(lockOf(folder), WRITE)) {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static void delete(Path folder) throws IOException {
        FileSystemUtils.deleteRecursively(folder);
        Files.deleteIfExists(lockOf(folder));
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(folder.getFileName() + LOCK);
    }
}
