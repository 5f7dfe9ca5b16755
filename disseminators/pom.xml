<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>homburg</groupId>
    <artifactId>homburg</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>disseminators</artifactId>
  <description>The plug-in interface, bindings, renderers and their cache.</description>

  <dependencies>
    <dependency>
      <groupId>homburg</groupId>
      <artifactId>content-models</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
