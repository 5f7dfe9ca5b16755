<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>homburg</groupId>
    <artifactId>homburg</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>content-models</artifactId>
  <description>The model hierarchy, validation, file identification and technical metadata.</description>

  <dependencies>
    <dependency>
      <groupId>homburg</groupId>
      <artifactId>repository-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-shacl</artifactId>
      <version>${jena.version}</version>
    </dependency>
    <dependency>
      <groupId>org.relaxng</groupId>
      <artifactId>jing</artifactId>
      <version>20241231</version>
    </dependency>
  </dependencies>
</project>
