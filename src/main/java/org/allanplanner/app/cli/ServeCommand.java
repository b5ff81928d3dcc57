package org.allanplanner.app.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.allanplanner.app.Server;
import org.allanplanner.app.server.SettingNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Serves the web app and the REST API.",
        footer = {
            "",
            "Examples:",
            "  allan-planner serve",
            "  allan-planner serve --address 0.0.0.0 --data-dir /srv/allan"
        })
final class ServeCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "N", description = "The port to listen on (default 8080).")
    private @Nullable Integer port;

    @Option(names = "--address", paramLabel = "IP", description = "The address to listen on (default 127.0.0.1).")
    private @Nullable String address;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Holds the catalogue (default ~/.allan-planner).")
    private @Nullable String dataDir;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Any other setting, such as server.servlet.context-path=/allan. Repeatable.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() throws InterruptedException {
        settings.keySet().forEach(SettingNames::check);
        List<String> arguments = new ArrayList<>();
        settings.forEach((name, value) -> add(arguments, name, value));
        add(arguments, "server.port", port);
        add(arguments, "server.address", address);
        add(arguments, "allan.data-dir", dataDir);
        Server.serve(arguments, url -> spec.commandLine().getOut().println("Allan Planner is at " + url));
        return 0;
    }

    private static void add(List<String> arguments, String name, @Nullable Object value) {
        if (value != null) {
            arguments.add("--" + name + "=" + value);
        }
    }
}
