package org.allanplanner.engine.diagnosis.internal;

/**
 * How the shape of the spectrum changes from one stretch of the run to the next, at a few places.
 *
 * @param steps as [change][channel], in the spectroscopic normalisation; NaN for a channel that is flagged or masked
 * @param width how many of the file's channels one of these stands for
 * @param lagS the length of a stretch
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record ChannelChanges(double[][] steps, int width, double lagS) {}
