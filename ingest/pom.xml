<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.oddment</groupId>
    <artifactId>oddment-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>oddment-ingest</artifactId>
  <description>Reading and cleaning raw exports</description>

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
      <!-- Spark 3.5 has no ICU, so the jar carries its charset detector. -->
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>${icu.version}</version>
    </dependency>
    <dependency>
      <groupId>io.oddment</groupId>
      <artifactId>oddment-spark-common</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
