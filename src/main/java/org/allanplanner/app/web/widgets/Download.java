package org.allanplanner.app.web.widgets;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AttachmentType;
import com.vaadin.flow.server.streams.DownloadEvent;
import java.io.IOException;
import java.util.function.Supplier;

/** A link, shown as a button, that saves a text file. */
public final class Download extends Anchor {
    /**
     * The content is asked for at each click, with the session locked.
     *
     * @param fileName may hold a user's text; all but plain letters, digits, dots and hyphens is replaced
     */
    public Download(String text, String fileName, String mediaType, Supplier<String> content) {
        String safeName = fileName.replaceAll("[^A-Za-z0-9._-]+", "_");
        setText(text);
        addClassName("button");
        setHref(event -> send(event, safeName, mediaType, content), AttachmentType.DOWNLOAD);
    }

    private static void send(DownloadEvent event, String fileName, String mediaType, Supplier<String> content)
            throws IOException {
        byte[] bytes;
        event.getSession().lock();
        try {
            bytes = content.get().getBytes(UTF_8);
        } finally {
            event.getSession().unlock();
        }
        event.setFileName(fileName);
        event.setContentType(mediaType + ";charset=UTF-8");
        event.setContentLength(bytes.length);
        event.getOutputStream().write(bytes);
    }
}
