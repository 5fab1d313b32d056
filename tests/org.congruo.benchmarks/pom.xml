<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.congruo</groupId>
    <artifactId>congruo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.congruo.benchmarks</artifactId>
  <name>Congruo benchmarks</name>
  <description>Speed against plain reference versions. They are run by hand, never as tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.congruo</groupId>
      <artifactId>org.congruo.cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
