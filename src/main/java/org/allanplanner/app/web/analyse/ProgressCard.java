package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.shared.Registration;
import java.time.Duration;
import org.allanplanner.app.web.widgets.Layouts;
import org.jspecify.annotations.Nullable;

/** What is under way, how far it is, and the way to stop it. */
final class ProgressCard extends Div {
    private static final int POLL_MS = 400;

    private final UI ui;
    private final Span label = new Span();
    private final Span status = new Span();
    private final ProgressBar bar = new ProgressBar();

    private @Nullable Activity followed;

    ProgressCard(UI ui, Runnable onCancel) {
        this.ui = ui;
        addAttachListener(attached -> {
            Registration polling = ui.addPollListener(poll -> show(followed));
            addDetachListener(detached -> {
                polling.remove();
                show(null);
            });
        });
        addClassNames("card", "progress");
        label.addClassName("progress-label");
        label.getElement().setAttribute("role", "status");
        status.addClassName("muted");
        bar.getElement().setAttribute("aria-label", "Progress");
        add(Layouts.box("progress-text", label, status, bar), new Button("Cancel", click -> onCancel.run()));
    }

    /** A rough estimate is not worth more than one or two digits. */
    static String roughly(Duration time) {
        long seconds = Math.max(1, time.toSeconds());
        if (seconds < 58) {
            return (seconds < 10 ? seconds : 5 * Math.round(seconds / 5.0)) + " s";
        }
        return Math.round(seconds / 60.0) + " min";
    }

    void show(@Nullable Activity activity) {
        boolean busy = activity != null;
        if (busy != (followed != null)) {
            // Polling moves the bar, and lets the browser notice at once if the server has gone.
            ui.setPollInterval(busy ? POLL_MS : -1);
        }
        followed = activity;
        setVisible(busy);
        if (activity == null) {
            return;
        }
        int place = activity.place();
        label.setText(activity.label());
        bar.setValue(activity.fraction());
        bar.setIndeterminate(activity.fraction() == 0);
        status.setText(
                place > 0
                        ? "Waiting for other analyses: number " + place + " in the queue"
                        : (int) (100 * activity.fraction()) + " %"
                                + activity.remaining()
                                        .map(left -> ", about " + roughly(left) + " left")
                                        .orElse(""));
    }
}
