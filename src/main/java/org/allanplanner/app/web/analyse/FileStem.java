package org.allanplanner.app.web.analyse;

import com.vaadin.flow.component.Component;

/** The start of the names of the files that are saved from a run. */
final class FileStem {
    private static final int LONGEST = 80;

    private FileStem() {}

    /** The run's name without its endings, in characters that every system takes. */
    static String of(String runName) {
        String stem = runName.replaceFirst(" and \\d+ further parts?$", "")
                .replaceFirst("(\\.analysis)?\\.[A-Za-z]\\w{0,7}(\\.(gz|bz2|xz))?$", "")
                .replaceAll("[^A-Za-z0-9._-]+", "_")
                .replaceAll("^[._]+|_+$", "");
        return stem.isEmpty() ? "run" : stem.substring(0, Math.min(LONGEST, stem.length()));
    }

    /** Has the charts within a part of the page save their files under this stem. */
    static void label(Component part, String stem) {
        part.getElement().setAttribute("data-subject", stem);
    }
}
