package org.allanplanner.app.server;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code allan.limits}.
 *
 * @param uploadSize the largest run that may be uploaded
 * @param tempDisk the disk that all uploads, and what is unpacked from them, may take together
 * @param jsonSize the largest JSON body
 * @param requestsPerSecond the sustained rate of API requests from one address; 0 for no limit
 * @param analysesAtOnce how many analyses run together
 * @param analysesWaiting how many more may wait
 */
@ConfigurationProperties("allan.limits")
public record ServerLimits(
        @DefaultValue("16GB") DataSize uploadSize,
        @DefaultValue("64GB") DataSize tempDisk,
        @DefaultValue("16MB") DataSize jsonSize,
        @DefaultValue("100") int requestsPerSecond,
        @DefaultValue("2") int analysesAtOnce,
        @DefaultValue("8") int analysesWaiting) {

    /** A size as messages show it. */
    public static String describe(DataSize size) {
        String[] units = {"bytes", "KiB", "MiB", "GiB", "TiB"};
        long count = size.toBytes();
        int unit = 0;
        while (count >= 1024 && count % 1024 == 0 && unit < units.length - 1) {
            count /= 1024;
            unit++;
        }
        return count + " " + units[unit];
    }
}
