package org.allanplanner.app.security;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code allan} that open something to other sites.
 *
 * @param corsOrigins the origins whose pages may call the API; {@code *} for all
 * @param embedOrigins the origins whose pages may show {@code ?embed} in a frame; {@code *} for all
 * @param metricsToken a bearer token that reads the metrics and can do nothing else; empty for none
 * @param publicMetrics whether anyone may read the metrics
 */
@ConfigurationProperties("allan")
public record SecuritySettings(
        @DefaultValue List<String> corsOrigins,
        @DefaultValue List<String> embedOrigins,
        @DefaultValue("") String metricsToken,
        @DefaultValue("false") boolean publicMetrics) {
    private static final Pattern ORIGIN = Pattern.compile("\\*|https?://([a-z0-9._-]+|\\[[0-9a-f:]+])(:\\d{1,5})?");

    public SecuritySettings {
        corsOrigins = origins("allan.cors-origins", corsOrigins);
        embedOrigins = origins("allan.embed-origins", embedOrigins);
    }

    /** The origins as browsers write them: in lower case, with no final slash and no default port. */
    private static List<String> origins(String setting, List<String> typed) {
        return typed.stream()
                .filter(text -> !text.isBlank())
                .map(text -> {
                    String origin = text.strip()
                            .toLowerCase(Locale.ROOT)
                            .replaceFirst("/$", "")
                            .replaceFirst("^(https:.*):443$", "$1")
                            .replaceFirst("^(http:.*):80$", "$1");
                    if (!ORIGIN.matcher(origin).matches()) {
                        throw new InvalidInputException(
                                setting,
                                setting + " holds \"" + text + "\", but an origin is a scheme and a host with no path."
                                        + " Write it like https://proposals.example.org.");
                    }
                    return origin;
                })
                .toList();
    }
}
