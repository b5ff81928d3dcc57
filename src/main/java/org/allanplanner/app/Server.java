package org.allanplanner.app;

import java.net.BindException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;

/** The Spring application behind the web app and the REST API. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class Server {
    /** Starts the server, tells its address, and blocks until the process is ended. */
    public static void serve(List<String> settings, Consumer<String> onReady) throws InterruptedException {
        Environment environment = start(settings).getEnvironment();
        String address = environment.getProperty("server.address", "");
        String host = address.equals("0.0.0.0") || address.contains(":") ? "localhost" : address;
        onReady.accept("http://" + host + ":" + environment.getProperty("local.server.port")
                + environment.getProperty("server.servlet.context-path", "") + "/");
        new CountDownLatch(1).await();
    }

    /** Starts the server with settings of the form {@code --name=value}. */
    public static ConfigurableApplicationContext start(List<String> settings) {
        try {
            return SpringApplication.run(Server.class, settings.toArray(String[]::new));
        } catch (RuntimeException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            if (cause instanceof BindException) {
                throw new InvalidInputException(
                        "port",
                        "The server cannot listen there: " + cause.getMessage()
                                + ". Choose another --port or --address.");
            }
            if (cause instanceof InvalidInputException invalid) {
                throw invalid;
            }
            throw e;
        }
    }
}
