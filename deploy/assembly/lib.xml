<?xml version="1.0" encoding="UTF-8"?>
<!-- Every jar that the product runs. Only serve needs those in service/, and leaving them out makes the others start sooner. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>lib</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <excludes>
        <exclude>io.*:*</exclude>
        <exclude>org.apache.artemis:*</exclude>
        <exclude>org.apache.commons:*</exclude>
        <exclude>org.apache.httpcomponents.*:*</exclude>
        <exclude>org.springframework:*</exclude>
        <exclude>org.webjars.npm:*</exclude>
        <exclude>org.jgroups:*</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>service</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>io.*:*</include>
        <include>org.apache.artemis:*</include>
        <include>org.apache.commons:*</include>
        <include>org.apache.httpcomponents.*:*</include>
        <include>org.springframework:*</include>
        <include>org.webjars.npm:*</include>
        <include>org.jgroups:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
