<configuration>
  <!-- Many tests provoke faults, whose log lines would only hide a real failure. -->
  <root level="OFF"/>
</configuration>
