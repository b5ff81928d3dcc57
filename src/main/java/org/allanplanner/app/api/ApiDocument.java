package org.allanplanner.app.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.core.util.Yaml;
import io.swagger.v3.oas.models.OpenAPI;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.ClassPathResource;

/** The OpenAPI document, from the files in {@code openapi/}. Bodies are plain JSON trees, so none can be derived. */
@Configuration(proxyBeanMethods = false)
class ApiDocument {
    @Bean
    @Lazy
    OpenAPI describedRoutes() throws IOException {
        ObjectNode document = Yaml.mapper().createObjectNode();
        for (String part : List.of("planning", "runs", "instruments")) {
            try (InputStream in = new ClassPathResource("openapi/" + part + ".yaml").getInputStream()) {
                Yaml.mapper().readerForUpdating(document).readValue(in);
            }
        }
        JsonNode analysisOptions = document.remove("x-analysis-options");
        for (String route : List.of("analysis", "inspection", "replay")) {
            ArrayNode parameters = document.withArray("/paths/~1api~1v1~1" + route + "/post/parameters");
            for (ReadOption option : ReadOption.values()) {
                describe(option, parameters.addObject());
            }
            if (!route.equals("inspection")) {
                analysisOptions.forEach(parameters::add);
            }
        }
        return Yaml.mapper().treeToValue(document, OpenAPI.class);
    }

    private static void describe(ReadOption option, ObjectNode parameter) {
        parameter.put("name", option.field()).put("in", "query").put("description", option.help());
        ObjectNode schema = parameter.putObject("schema").put("type", "string");
        option.choices().forEach(choice -> schema.withArrayProperty("enum").add(choice));
    }
}
