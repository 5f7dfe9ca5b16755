<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>homburg</groupId>
    <artifactId>homburg</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>ontologies</artifactId>
  <description>The vocabulary, base models and file types as Turtle, and their terms as constants.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-arq</artifactId>
      <version>${jena.version}</version>
    </dependency>
  </dependencies>
</project>
