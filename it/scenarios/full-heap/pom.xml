<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>scenario</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>full-heap</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>jupiter</module>
    <module>testng</module>
  </modules>
  <properties>
    <collector>G1GC</collector>
    <argLine>-Xmx96m -XX:TieredStopAtLevel=1 -XX:+Use${collector}</argLine>
  </properties>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <!-- Unlike Surefire, Failsafe goes on to the next execution when a fork has died. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <runOrder>alphabetical</runOrder>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
