package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import org.springdoc.core.properties.SwaggerUiConfigProperties;
import org.springdoc.core.properties.SwaggerUiOAuthProperties;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springdoc.webmvc.ui.SwaggerIndexPageTransformer;
import org.springdoc.webmvc.ui.SwaggerWelcomeCommon;
import org.springframework.core.io.Resource;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.resource.ResourceTransformerChain;
import org.springframework.web.servlet.resource.TransformedResource;

/** Makes Swagger UI load our corrections to its contrast and its labels, which are in frontend/src/api-page.*. */
@Component
final class ApiPage extends SwaggerIndexPageTransformer {
    private static final Map<String, String> ADDED = Map.of(
            "index.css", "@import '../api-page.css';\n",
            "swagger-initializer.js", "import('../api-page.js');\n");

    ApiPage(
            SwaggerUiConfigProperties config,
            SwaggerUiOAuthProperties oauth,
            SwaggerWelcomeCommon welcome,
            ObjectMapperProvider mappers) {
        super(config, oauth, welcome, mappers);
    }

    @Override
    public Resource transform(HttpServletRequest request, Resource resource, ResourceTransformerChain chain)
            throws IOException {
        Resource usual = super.transform(request, resource, chain);
        String added = ADDED.get(String.valueOf(resource.getFilename()));
        return added == null
                ? usual
                : new TransformedResource(resource, (added + usual.getContentAsString(UTF_8)).getBytes(UTF_8));
    }
}
