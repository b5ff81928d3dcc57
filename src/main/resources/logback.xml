<configuration>
  <!-- Standard output is for results alone. -->
  <appender name="errors" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%d{yyyy-MM-dd'T'HH:mm:ssXXX} %-5level %logger{30}: %msg%n</pattern></encoder>
  </appender>
  <!-- A faulty HDF5 file is reported to the user by the reader. -->
  <logger name="io.jhdf" level="OFF"/>
  <!-- A failed start is reported once, when it has ended. -->
  <logger name="org.springframework.boot.web.servlet.context.AnnotationConfigServletWebServerApplicationContext" level="ERROR"/>
  <!-- Springdoc warns that it cannot copy a schema of a map, and then serves the original, which is right. -->
  <logger name="org.springdoc.core.utils.SpringDocUtils" level="ERROR"/>
  <root level="WARN"><appender-ref ref="errors"/></root>
</configuration>
