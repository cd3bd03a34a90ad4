<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.resourcemon</groupId>
    <artifactId>resource-mon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>resource-mon-surefire-listener</artifactId>
  <description>The code that runs in the forked test JVM.</description>

  <dependencies>
    <dependency>
      <groupId>dev.resourcemon</groupId>
      <artifactId>resource-mon-core</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
