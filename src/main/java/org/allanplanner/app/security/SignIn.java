package org.allanplanner.app.security;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Optional;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.stereotype.Component;

/**
 * Signs an editor in and out of a browser session. It needs no page of its own, so an analysis or a half-written
 * profile survives it. The API never looks at the session, and Vaadin guards its own requests against forgery.
 */
@Component
public final class SignIn {
    private static final String ATTRIBUTE = Editor.class.getName();

    private final Credentials credentials;
    private final Editors editors;

    SignIn(Credentials credentials, Editors editors) {
        this.credentials = credentials;
        this.editors = editors;
    }

    /** False while there is no editor, and so the catalogue is read-only. */
    public boolean possible() {
        return !editors.names().isEmpty();
    }

    public void signIn(HttpServletRequest request, String name, String password) {
        try {
            Object editor = credentials
                    .ofPassword(name, password, request.getRemoteAddr())
                    .getPrincipal();
            // Whoever knew the session's id before must not become an editor with it.
            request.changeSessionId();
            request.getSession().setAttribute(ATTRIBUTE, editor);
        } catch (AuthenticationException e) {
            throw new InvalidInputException("password", String.valueOf(e.getMessage()));
        }
    }

    public void signOut(HttpServletRequest request) {
        request.getSession().removeAttribute(ATTRIBUTE);
    }

    /** The name of the editor who is signed in, unless they have since been removed or given a new password. */
    public Optional<String> editor(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        return session != null && session.getAttribute(ATTRIBUTE) instanceof Editor editor && editors.stillValid(editor)
                ? Optional.of(editor.name())
                : Optional.empty();
    }
}
