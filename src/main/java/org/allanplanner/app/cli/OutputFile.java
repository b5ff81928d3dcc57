package org.allanplanner.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.allanplanner.engine.InvalidInputException;

/** Writes the file of a command's {@code -o}: either whole, or not at all, so that the last good one is never lost. */
final class OutputFile {
    private OutputFile() {}

    static void write(Path file, String text) {
        try {
            if (Files.notExists(file)) {
                replace(file, text);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), text);
            } else {
                Files.write(file, text.getBytes(UTF_8)); // A pipe or a device has nothing to keep.
            }
        } catch (IOException e) {
            boolean noFolder = !Files.isDirectory(file.toAbsolutePath().resolveSibling("."));
            String cause = noFolder ? "its folder does not exist" : reason(e);
            String fault = file + " cannot be written: " + cause + ". Whatever had that name is unchanged.";
            // A file that cannot be opened is a wrong choice, but a write that fails is no fault of the input.
            throw e instanceof FileSystemException
                    ? new InvalidInputException("output", fault + " Choose another place.")
                    : new UncheckedIOException(fault + " Make room, or choose another place.", e);
        }
    }

    private static void replace(Path file, String text) throws IOException {
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path draft = file.resolveSibling(".allan-" + UUID.randomUUID() + ".part");
        try {
            Files.createFile(draft);
            PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
            if (old != null && Files.exists(file)) {
                Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
            }
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(text.getBytes(UTF_8));
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return String.valueOf(e instanceof FileSystemException fault ? fault.getReason() : e.getMessage());
    }
}
