package org.allanplanner.app.api;

import org.apache.catalina.core.StandardHost;
import org.apache.coyote.ContinueResponseTiming;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** What the API needs from Tomcat. */
@Component
final class ContainerSettings implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        // "Expect: 100-continue" is answered only once the body is wanted, so that a refused upload is never sent.
        tomcat.addConnectorCustomizers(connector -> connector.setProperty(
                "continueResponseTiming", ContinueResponseTiming.ON_REQUEST_BODY_READ.toString()));
        tomcat.addContextValves(new HangUpValve());
        tomcat.addContextCustomizers(context -> {
            // The valve that is added last reports first, and the others then find nothing left to report.
            StandardHost host = (StandardHost) context.getParent();
            host.getPipeline().addValve(new ProblemValve());
            host.setErrorReportValveClass(ProblemValve.class.getName());
        });
    }
}
