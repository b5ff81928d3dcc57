package org.allanplanner.app.catalogue;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The SQL of revisions, on one connection. It has no update and no delete. */
record RevisionTable(JdbcClient jdbc) {
    private static final String SELECT =
            "select profile_id, revision, author, published_at, reason, has_analysis, profile from profile_revision r";
    private static final String LATEST =
            " where revision = (select max(revision) from profile_revision where profile_id = r.profile_id)";
    /** Sorted here, because each database has its own collation. */
    private static final Comparator<Revision> ORDER =
            Comparator.comparing(Revision::id).thenComparingInt(Revision::number);

    List<Revision> all() {
        return select("");
    }

    List<Revision> latest() {
        return select(LATEST);
    }

    Optional<Revision> latest(String id) {
        return select(LATEST + " and profile_id = ?", id).stream().findFirst();
    }

    List<Revision> history(String id) {
        return select(" where profile_id = ?", id);
    }

    Optional<Revision> find(String id, int number) {
        return select(" where profile_id = ? and revision = ?", id, number).stream()
                .findFirst();
    }

    Optional<String> analysis(Revision revision) {
        return jdbc.sql("select analysis from profile_revision where profile_id = ? and revision = ? and has_analysis")
                .params(revision.id(), revision.number())
                .query(String.class)
                .optional();
    }

    List<String> ids() {
        return jdbc.sql("select distinct profile_id from profile_revision")
                .query(String.class)
                .list();
    }

    void insert(Revision revision, @Nullable String analysis) {
        jdbc.sql("insert into profile_revision"
                        + " (profile_id, revision, author, published_at, reason, has_analysis, profile, analysis)"
                        + " values (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(revision.id(), revision.number(), revision.author())
                .params(revision.date().atOffset(ZoneOffset.UTC), revision.reason(), revision.hasAnalysis())
                .param(Json.write(revision.profile().toJson()))
                .param(analysis)
                .update();
    }

    private List<Revision> select(String condition, Object... parameters) {
        return jdbc.sql(SELECT + condition).params(parameters).query((row, index) -> revision(row)).list().stream()
                .sorted(ORDER)
                .toList();
    }

    private static Revision revision(ResultSet row) throws SQLException {
        return new Revision(
                row.getString("profile_id"),
                row.getInt("revision"),
                row.getString("author"),
                row.getObject("published_at", OffsetDateTime.class).toInstant(),
                row.getString("reason"),
                row.getBoolean("has_analysis"),
                Profile.stored(Json.parse(row.getString("profile"))));
    }
}
