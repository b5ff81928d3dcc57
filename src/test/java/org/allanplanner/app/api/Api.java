package org.allanplanner.app.api;

import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;

/** Calls a test server. Bodies are labelled as forms, as curl labels them. */
record Api(TestServer server) {
    Reply get(String path) {
        return Reply.get(server.url(path));
    }

    Reply post(String path, Object body) {
        return Reply.send("POST", server.url(path), body, "Content-Type", "application/x-www-form-urlencoded");
    }
}
