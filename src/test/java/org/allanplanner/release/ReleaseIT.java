package org.allanplanner.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The routes of each release are still described. ApiDocumentIT holds the description against the server. */
class ReleaseIT {
    @ParameterizedTest
    @MethodSource("org.allanplanner.release.Release#all")
    void noRouteParameterOrFieldIsGone(Release release) {
        ObjectNode api =
                (ObjectNode) Reply.get(TestServer.shared().url("/v3/api-docs")).json();
        assertThat(release.lost("routes.txt", Surface.routes(api))).isEmpty();

        api.withObject("/paths").remove("/api/v1/curves");
        assertThat(release.lost("routes.txt", Surface.routes(api)))
                .contains("post /api/v1/curves", "post /api/v1/curves takes /dead_time_s");
    }
}
