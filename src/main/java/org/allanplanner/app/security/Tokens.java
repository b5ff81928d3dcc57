package org.allanplanner.app.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.stereotype.Component;

/** API tokens, each acting for an editor. They hold 256 random bits, so a plain SHA-256 hash is safe to keep. */
@Component
public final class Tokens {
    private final Database database;

    public Tokens(Database database) {
        this.database = database;
    }

    /** What is known about a token after it has been handed out. */
    public record Token(String id, String editor, String label, Instant created) {}

    /** Makes a token, {@code allan_ID_SECRET}, which cannot be shown again. */
    public String create(String editor, String label) {
        String id = randomHex(4);
        String token = "allan_" + id + "_" + randomHex(32);
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
        try {
            database.write(jdbc -> jdbc.sql(
                            "insert into api_token (id, editor, secret_hash, label, created_at) values (?, ?, ?, ?, ?)")
                    .params(id, Editors.canonical(editor), hash(token), label, now)
                    .update());
        } catch (DataIntegrityViolationException e) {
            throw Editors.unknown(editor);
        }
        return token;
    }

    public List<Token> list() {
        return database.read(jdbc -> jdbc.sql("select id, editor, label, created_at from api_token order by created_at")
                .query((row, index) -> new Token(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getObject(4, OffsetDateTime.class).toInstant()))
                .list());
    }

    /** Ends a token at once, on every instance. */
    public void revoke(String idOrToken) {
        int removed = database.write(jdbc -> jdbc.sql("delete from api_token where id = ? or secret_hash = ?")
                .params(idOrToken, hash(idOrToken))
                .update());
        if (removed == 0) {
            throw new InvalidInputException("token", "There is no such token. 'editor list' shows their ids.");
        }
    }

    Optional<Editor> verify(String token) {
        String hash = hash(token);
        return database.read(jdbc -> jdbc.sql("select editor from api_token where secret_hash = ?")
                .param(hash)
                .query((row, index) -> new Editor(row.getString(1), hash))
                .optional());
    }

    private static String randomHex(int bytes) {
        return HexFormat.of().formatHex(KeyGenerators.secureRandom(bytes).generateKey());
    }

    private static String hash(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
