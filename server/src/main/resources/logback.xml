<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%d{yyyy-MM-dd HH:mm:ss} %level %msg%n</pattern></encoder>
  </appender>
  <logger name="homburg" level="${HOMBURG_LOG:-INFO}"/>
  <!-- Libraries report through exceptions too, and those reach the user or this log in our words. -->
  <root level="${HOMBURG_LOG:-OFF}"><appender-ref ref="console"/></root>
</configuration>
