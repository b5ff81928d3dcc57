package org.allanplanner.app.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

/** The named people who may publish. Names ignore letter case; passwords are kept as bcrypt hashes. */
@Component
public final class Editors {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
    private static final int SHORTEST_PASSWORD = 12;
    /** All that bcrypt reads. */
    private static final int LONGEST_PASSWORD_BYTES = 72;

    private final Database database;
    private final PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();

    public Editors(Database database) {
        this.database = database;
    }

    public List<String> names() {
        return database
                .read(jdbc ->
                        jdbc.sql("select name from editor").query(String.class).list())
                .stream()
                .sorted()
                .toList();
    }

    public void add(String name, String password) {
        if (!NAME.matcher(canonical(name)).matches()) {
            throw new InvalidInputException(
                    "name",
                    "The name is \"" + name + "\", but it must be 1 to 64 letters, digits or . _ @ -, starting with a"
                            + " letter or digit.");
        }
        String hash = hash(password);
        try {
            database.write(jdbc -> jdbc.sql("insert into editor (name, password_hash) values (?, ?)")
                    .params(canonical(name), hash)
                    .update());
        } catch (DuplicateKeyException e) {
            throw new InvalidInputException(
                    "name", "There is already an editor " + name + ". Use 'editor password' to set a new password.");
        }
    }

    /** Sets a new password, which ends the editor's sessions. Their tokens stay valid. */
    public void setPassword(String name, String password) {
        String hash = hash(password);
        int changed = database.write(jdbc -> jdbc.sql("update editor set password_hash = ? where name = ?")
                .params(hash, canonical(name))
                .update());
        if (changed == 0) {
            throw unknown(name);
        }
    }

    /** Removes an editor with their tokens. What they published keeps their name. */
    public void remove(String name) {
        int removed = database.write(jdbc -> jdbc.sql("delete from editor where name = ?")
                .param(canonical(name))
                .update());
        if (removed == 0) {
            throw unknown(name);
        }
    }

    /** The editor with this name and password. It takes as long for an unknown name as for a wrong password. */
    Optional<Editor> verify(String name, String password) {
        if (password.getBytes(UTF_8).length > LONGEST_PASSWORD_BYTES) {
            return Optional.empty();
        }
        Optional<Editor> editor = find(name);
        if (editor.isEmpty()) {
            encoder.encode(password);
        }
        return editor.filter(found -> encoder.matches(password, found.credential()));
    }

    /** Whether the editor still exists with the password that they signed in with. */
    boolean stillValid(Editor editor) {
        return find(editor.name()).filter(editor::equals).isPresent();
    }

    static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    static InvalidInputException unknown(String name) {
        return new InvalidInputException(
                "name", "There is no editor " + name + ". 'editor list' shows them, and 'editor add' makes one.");
    }

    private Optional<Editor> find(String name) {
        if (!NAME.matcher(canonical(name)).matches()) {
            return Optional.empty();
        }
        return database.read(jdbc -> jdbc.sql("select name, password_hash from editor where name = ?")
                .param(canonical(name))
                .query((row, index) -> new Editor(row.getString(1), row.getString(2)))
                .optional());
    }

    private String hash(String password) {
        if (password.length() < SHORTEST_PASSWORD || password.getBytes(UTF_8).length > LONGEST_PASSWORD_BYTES) {
            throw new InvalidInputException(
                    "password",
                    "The password has " + password.length() + " characters, but it needs at least " + SHORTEST_PASSWORD
                            + " and may take at most " + LONGEST_PASSWORD_BYTES + " bytes. A few words will do.");
        }
        return encoder.encode(password);
    }
}
