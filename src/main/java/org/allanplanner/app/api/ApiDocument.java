package org.allanplanner.app.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.core.util.Yaml;
import io.swagger.v3.oas.models.OpenAPI;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.ClassPathResource;

/** The OpenAPI document, from the routes and answers in {@code openapi/} and from the tables of inputs. */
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

        for (String route : List.of("analysis", "inspection", "replay")) {
            ArrayNode parameters = document.withArray("/paths/~1api~1v1~1" + route + "/post/parameters");
            for (ReadOption option : ReadOption.values()) {
                parameters.add(InputSchemas.parameter(option));
            }
            Stream.of(AnalysisField.values())
                    .filter(field -> route.equals("analysis") || (route.equals("replay") && !field.judges()))
                    .forEach(field -> parameters.add(InputSchemas.parameter("", field)));
        }
        ArrayNode ofReplay = document.withArray("/paths/~1api~1v1~1replay/post/parameters");
        Stream.of(PlanFields.DEAD_TIME, PlanFields.USE, PlanFields.PHASE, PlanFields.BINNING)
                .forEach(field -> ofReplay.add(InputSchemas.parameter("plan.", field)));
        InputSchemas.addPlanRequest(document.withObject("/components/schemas"));
        return Yaml.mapper().treeToValue(document, OpenAPI.class);
    }
}
