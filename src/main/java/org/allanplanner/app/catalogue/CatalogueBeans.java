package org.allanplanner.app.catalogue;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.core.env.Environment;

/** The server's catalogue. */
@Configuration(proxyBeanMethods = false)
class CatalogueBeans {
    @Bean
    Database database(Environment environment) {
        return Database.of(environment);
    }

    /**
     * It is migrated in the background, so that start-up neither waits for the database nor depends on it. The uploads'
     * folder comes first: a server that cannot write there stops with one message.
     */
    @Bean
    @DependsOn("uploads")
    Catalogue catalogue(Database database) {
        Catalogue catalogue = new Catalogue(database);
        Thread opening = new Thread(() -> warmUp(catalogue), "catalogue-start");
        opening.setDaemon(true);
        opening.start();
        return catalogue;
    }

    @Bean
    MeterBinder catalogueMetrics(Database database) {
        return registry -> Gauge.builder("allan.catalogue.available", () -> database.available() ? 1 : 0)
                .description("0 from a failed use of the catalogue's database until it answers again")
                .register(registry);
    }

    private static void warmUp(Catalogue catalogue) {
        try {
            catalogue.offered();
        } catch (UnavailableException e) {
            LoggerFactory.getLogger(Catalogue.class)
                    .warn("Serving without instrument profiles until the catalogue can be read.");
        }
    }
}
