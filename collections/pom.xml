<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>homburg</groupId>
    <artifactId>homburg</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>collections</artifactId>
  <description>Plug-ins for kinds of collection, which use only public interfaces.</description>

  <dependencies>
    <dependency>
      <groupId>homburg</groupId>
      <artifactId>exchange</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
