package org.allanplanner.app.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.springframework.util.FileSystemUtils;

/**
 * This process's folder for temporary files. A lock beside it shows that its owner lives, so that a new server can clear
 * away what a killed one left, and spare the folders of servers that still run.
 */
final class TempFolder implements AutoCloseable {
    private static final String PREFIX = "allan-";
    private static final String LOCK = ".lock";
    private static final Pattern PATH = Pattern.compile("(?<![\\w)])(?:[A-Za-z]:)?[/\\\\][^\\n\"]{0,1000}?" + PREFIX
            + "[0-9a-f-]{36}\\.tmp(?:[/\\\\][\\w.-]*\\w)*");

    private final Path folder;
    private FileChannel lock;

    TempFolder(Path parent) throws IOException {
        Files.createDirectories(parent);
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*.tmp")) {
            for (Path other : folders) {
                if (Files.exists(lockOf(other)) && abandoned(other)) {
                    delete(other);
                }
            }
        }
        folder = parent.toAbsolutePath().resolve(PREFIX + UUID.randomUUID() + ".tmp");
        lock = locked(folder);
        Files.createDirectory(folder);
    }

    Path path() {
        return folder;
    }

    /** The folder, made again if something has cleaned it away. */
    synchronized Path restored() throws IOException {
        Files.createDirectories(folder);
        if (Files.notExists(lockOf(folder))) {
            lock.close();
            lock = locked(folder);
        }
        return folder;
    }

    /** The same refusal, fit for a visitor: the readers and their libraries name files by where they lie. */
    static InvalidInputException withoutPaths(InvalidInputException refusal) {
        List<Problem> problems = refusal.problems().stream()
                .map(each ->
                        new Problem(each.field(), PATH.matcher(each.message()).replaceAll("(a temporary file)")))
                .toList();
        if (problems.equals(refusal.problems())) {
            return refusal;
        }
        return refusal instanceof LimitExceededException
                ? new LimitExceededException(
                        problems.get(0).field(), problems.get(0).message())
                : new InvalidInputException(problems);
    }

    private static FileChannel locked(Path folder) throws IOException {
        FileChannel channel = FileChannel.open(lockOf(folder), CREATE, WRITE);
        channel.lock();
        return channel;
    }

    @Override
    public synchronized void close() throws IOException {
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
