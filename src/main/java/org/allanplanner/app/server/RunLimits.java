package org.allanplanner.app.server;

import org.allanplanner.engine.format.ReadLimits;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.unit.DataSize;

/** The settings under {@code allan.limits} that bound a run. Each that is not set keeps the engine's default. */
@ConfigurationProperties("allan.limits")
record RunLimits(
        @Nullable DataSize fileSize,
        @Nullable DataSize unpackedSize,
        @Nullable Integer dumps,
        @Nullable Integer channels,
        @Nullable Integer entries,
        @Nullable DataSize lineLength) {

    ReadLimits forEngine() {
        ReadLimits limits = ReadLimits.defaults();
        limits = fileSize == null ? limits : limits.withFileBytes(fileSize.toBytes());
        limits = unpackedSize == null ? limits : limits.withUnpackedBytes(unpackedSize.toBytes());
        limits = dumps == null ? limits : limits.withDumps(dumps);
        limits = channels == null ? limits : limits.withChannels(channels);
        limits = entries == null ? limits : limits.withEntries(entries);
        return lineLength == null ? limits : limits.withLineLength(Math.toIntExact(lineLength.toBytes()));
    }
}
