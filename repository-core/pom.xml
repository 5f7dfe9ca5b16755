<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>homburg</groupId>
    <artifactId>homburg</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>repository-core</artifactId>
  <description>Objects, changes, the journal, the OCFL store, the resource index and rights.</description>

  <dependencies>
    <dependency>
      <groupId>homburg</groupId>
      <artifactId>ontologies</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.ocfl</groupId>
      <artifactId>ocfl-java-core</artifactId>
      <version>2.2.3</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-repository-sail</artifactId>
      <version>${rdf4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-sail-nativerdf</artifactId>
      <version>${rdf4j.version}</version>
      <exclusions>
        <!-- Queries never spill to disk, and its version ranges would make builds differ. -->
        <exclusion>
          <groupId>org.mapdb</groupId>
          <artifactId>mapdb</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
