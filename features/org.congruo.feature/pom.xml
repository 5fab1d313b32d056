<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.congruo</groupId>
    <artifactId>features</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>org.congruo.feature</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>Congruo feature</name>
  <description>What is installed into an existing Eclipse host.</description>
</project>
