<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.oddment</groupId>
    <artifactId>oddment-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>oddment-sql-functions</artifactId>
  <description>The detectors, and the functions that measure them</description>

  <dependencies>
    <dependency>
      <groupId>io.oddment</groupId>
      <artifactId>oddment-spark-common</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.line}</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_${scala.line}</artifactId>
    </dependency>
    <dependency>
      <groupId>io.oddment</groupId>
      <artifactId>oddment-spark-common</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
