<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- Names come from outside, so no control character in one may start a line of its own. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %replace([job %X{job:--}] %msg){'\p{Cntrl}', ' '}%n%ex{5}</pattern>
    </encoder>
  </appender>
  <logger name="org.axostep" level="${AXOSTEP_LOG:-INFO}"/>
  <logger name="org.apache.activemq.audit" level="OFF"/>
  <logger name="org.apache.camel.component.file.GenericFileOnCompletion" level="ERROR"/>
  <!-- Each consumer would report a lost broker every second. The service reports it once. -->
  <logger name="org.apache.camel.component.jms.DefaultJmsMessageListenerContainer" level="OFF"/>
  <logger name="org.apache.activemq.artemis.core.client" level="ERROR"/>
  <logger name="org.apache.camel.dsl.yaml" level="ERROR"/>
  <!-- A damaged file is reported in its job's report. -->
  <logger name="org.apache.pdfbox" level="OFF"/>
  <logger name="org.apache.fontbox" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
