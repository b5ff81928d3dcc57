package org.allanplanner.engine.planning.internal.request;

/** The headings that a plan's inputs stand under, in their order on the form and in the help of a command. */
public enum PlanSection {
    RECEIVER("Receiver"),
    OBSERVATION("Observation"),
    MODE("Observing mode"),
    SOURCE("Source"),
    WEATHER("Weather and receiver noise"),
    TELESCOPE("Telescope"),
    LOSSES("Polarisations, losses, overheads"),
    USE("Line or continuum"),
    TIMING("Phase length and hardware limits"),
    STABILITY("More about the stability");

    private final String title;

    PlanSection(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
