package org.allanplanner.app.security;

import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.withDefaults;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.allanplanner.app.api.Problems;
import org.springframework.boot.web.embedded.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;
import org.springframework.web.filter.CorsFilter;

/** Three chains, of which a request takes the first that matches: what needs credentials, the open API, and the pages. */
@Configuration(proxyBeanMethods = false)
class SecurityChains {
    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final RequestMatcher INSTRUMENTS = withDefaults().matcher("/api/v1/instruments/**");
    private static final RequestMatcher ACTUATOR = withDefaults().matcher("/actuator/**");
    private static final RequestMatcher HEALTH = withDefaults().matcher("/actuator/health/**");
    private static final RequestMatcher METRICS = withDefaults().matcher("/actuator/prometheus");

    /** Writing to the catalogue, and every management route but health. No cookie counts here, so none can be abused. */
    @Bean
    @Order(1)
    SecurityFilterChain guarded(HttpSecurity http, Credentials credentials, SecuritySettings settings)
            throws Exception {
        http.addFilter(cors(settings));
        return http.securityMatcher(request -> (!READING.contains(request.getMethod()) && INSTRUMENTS.matches(request))
                        || (ACTUATOR.matches(request)
                                && !HEALTH.matches(request)
                                && !(settings.publicMetrics() && METRICS.matches(request))))
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.defaultsDisabled().addHeaderWriter(BrowserHeaders.ofData()))
                .addFilterAt(
                        new AuthorizationHeaderFilter(credentials, settings.metricsToken()),
                        BasicAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(METRICS)
                        .hasAnyAuthority(Credentials.EDITOR, AuthorizationHeaderFilter.METRICS)
                        .anyRequest()
                        .hasAuthority(Credentials.EDITOR))
                .exceptionHandling(failures -> failures.authenticationEntryPoint(
                                (request, response, e) -> AuthorizationHeaderFilter.refuse(
                                        response,
                                        HttpStatus.UNAUTHORIZED,
                                        "This needs credentials. Send 'Authorization: Bearer TOKEN'; on the server,"
                                                + " the commands 'editor add' and 'editor token' make one."))
                        .accessDeniedHandler((request, response, e) -> AuthorizationHeaderFilter.refuse(
                                response, HttpStatus.FORBIDDEN, "This token only reads the metrics. Use an editor's.")))
                .build();
    }

    /** Plans must be fast, so this holds only the filters that an anonymous, stateless request needs. */
    @Bean
    @Order(2)
    SecurityFilterChain openApi(SecuritySettings settings) {
        return new DefaultSecurityFilterChain(
                new OrRequestMatcher(
                        withDefaults().matcher("/api/**"), withDefaults().matcher("/v3/api-docs/**"), ACTUATOR),
                writing(BrowserHeaders.ofData()),
                cors(settings));
    }

    /** Every page is open to all. Publishing from one asks {@link SignIn} at that moment. */
    @Bean
    @Order(3)
    SecurityFilterChain pages(SecuritySettings settings) {
        return new DefaultSecurityFilterChain(
                AnyRequestMatcher.INSTANCE, writing(BrowserHeaders.ofPages(settings.embedOrigins())));
    }

    @Bean
    TomcatContextCustomizer frameCookies() {
        return context -> context.setCookieProcessor(new FrameCookies());
    }

    private static Filter writing(BrowserHeaders headers) {
        var filter = new HeaderWriterFilter(List.of(headers));
        filter.setShouldWriteHeadersEagerly(true);
        return filter;
    }

    private static CorsFilter cors(SecuritySettings settings) {
        var rules = new CorsConfiguration();
        rules.setAllowedOrigins(settings.corsOrigins());
        rules.setAllowedMethods(List.of("GET", "HEAD", "POST", "PUT"));
        rules.addAllowedHeader(CorsConfiguration.ALL);
        rules.setExposedHeaders(List.of("ETag", "Location", "Retry-After"));
        rules.setMaxAge(3600L);
        // With no origin named, only a preflight is refused here. The browser itself withholds every other answer.
        var filter = new CorsFilter(
                request -> settings.corsOrigins().isEmpty() && !CorsUtils.isPreFlightRequest(request) ? null : rules);
        filter.setCorsProcessor(new DefaultCorsProcessor() {
            @Override
            protected void rejectRequest(ServerHttpResponse response) throws IOException {
                Problems.write(
                        ((ServletServerHttpResponse) response).getServletResponse(),
                        403,
                        "Pages from this origin may not make this request. The server's operator can name the origin"
                                + " in allan.cors-origins.");
            }
        });
        return filter;
    }
}
