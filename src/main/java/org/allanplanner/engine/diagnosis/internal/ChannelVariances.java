package org.allanplanner.engine.diagnosis.internal;

import java.util.function.IntUnaryOperator;

/**
 * The spectroscopic Allan variance of each channel at a few lags.
 *
 * @param lags in dumps. The first lag and two long ones are enough.
 * @param variance as [lag][channel], with NaN for a channel that is flagged or masked
 * @param fileChannel the number that a channel has in the file
 * @param bin how many of the file's channels it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record ChannelVariances(int[] lags, double[][] variance, IntUnaryOperator fileChannel, int bin) {}
