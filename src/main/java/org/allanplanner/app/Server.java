package org.allanplanner.app;

import java.net.BindException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.allanplanner.engine.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.web.servlet.error.ErrorMvcAutoConfiguration;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;

/** The Spring application behind the web app and the REST API. */
@SpringBootApplication(proxyBeanMethods = false, exclude = ErrorMvcAutoConfiguration.class)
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
        SpringApplication application = new SpringApplication(Server.class);
        application.addListeners(event -> {
            // The caller tells the user of a refusal, which Spring would bury under its stack trace.
            if (event instanceof ApplicationFailedEvent failure && refusal(failure.getException()) != null) {
                LoggingSystem.get(Server.class.getClassLoader()).setLogLevel("org.springframework.boot", LogLevel.OFF);
            }
        });
        try {
            return application.run(settings.toArray(String[]::new));
        } catch (RuntimeException e) {
            throw Objects.requireNonNullElse(refusal(e), e);
        }
    }

    /** The fault in the settings behind a failed start, if there is one. */
    private static @Nullable InvalidInputException refusal(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        if (cause instanceof BindException) {
            return new InvalidInputException(
                    "port",
                    "The server cannot listen there: " + cause.getMessage() + ". Choose another --port or --address.");
        }
        return cause instanceof InvalidInputException invalid ? invalid : null;
    }
}
