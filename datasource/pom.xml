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

  <artifactId>oddment-datasource</artifactId>
  <description>The anomaly table format, on DataSource V2</description>

  <properties>
    <test.catalog>io.oddment.datasource.AnomalyTableTest$OtherCatalog</test.catalog>
  </properties>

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
      <groupId>io.oddment</groupId>
      <artifactId>oddment-spark-common</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client-minicluster</artifactId>
      <version>${hadoop.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <session.catalog>${test.catalog}</session.catalog>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <!-- Where Iceberg has a build, the tests run beside its session catalog. -->
  <profiles>
    <profile>
      <id>spark-3.5</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.iceberg</groupId>
          <artifactId>iceberg-spark-runtime-3.5_${scala.line}</artifactId>
          <version>${iceberg.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <properties>
        <test.catalog>org.apache.iceberg.spark.SparkSessionCatalog</test.catalog>
      </properties>
    </profile>
    <profile>
      <id>spark-4.1</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.iceberg</groupId>
          <artifactId>iceberg-spark-runtime-4.1_2.13</artifactId>
          <version>${iceberg.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <properties>
        <test.catalog>org.apache.iceberg.spark.SparkSessionCatalog</test.catalog>
      </properties>
    </profile>
  </profiles>
</project>
