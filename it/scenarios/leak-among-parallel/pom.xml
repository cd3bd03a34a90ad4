<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>scenario</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>leak-among-parallel</artifactId>
  <properties>
    <argLine>-Xmx256m -XX:+UseG1GC -XX:TieredStopAtLevel=1
      -Djunit.jupiter.execution.parallel.enabled=true
      -Djunit.jupiter.execution.parallel.mode.classes.default=concurrent
      -Djunit.jupiter.execution.parallel.config.strategy=fixed
      -Djunit.jupiter.execution.parallel.config.fixed.parallelism=2</argLine>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
