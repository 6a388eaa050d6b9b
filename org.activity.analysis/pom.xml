<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.activity</groupId><artifactId>org.activity.parent</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.activity.analysis</artifactId>
  <properties><maven.build.timestamp.format>yyyyMMddHHmm</maven.build.timestamp.format></properties>
  <dependencies>
    <dependency><groupId>org.activity</groupId><artifactId>org.activity.runtime</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
    <dependency><groupId>org.eclipse.elk</groupId><artifactId>org.eclipse.elk.alg.layered</artifactId><version>0.12.1</version></dependency>
    <!-- The layered algorithm needs it, but does not say so in its POM. -->
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase.lib</artifactId><version>${xtext.version}</version></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId></dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- A plain jar with a bundle manifest, built as the runtime's is and for the same reasons. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions><execution><id>default-jar</id><phase>process-classes</phase></execution></executions>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
            <manifestEntries><Bundle-Version>0.1.0.${maven.build.timestamp}</Bundle-Version></manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
