<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.activity</groupId><artifactId>org.activity.eclipse</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../releng/eclipse</relativePath></parent>
  <artifactId>org.activity.dsl.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement><type>eclipse-plugin</type><id>org.eclipse.equinox.event</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.eclipse.ui.ide.application</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.eclipse.ui.navigator.resources</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.eclipse.ui.themes</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>tycho-surefire-plugin</artifactId><version>${tycho.version}</version>
        <configuration>
          <!-- SWT's p2.inf is not read from a Maven location, so nothing else pulls the native fragment in. -->
          <dependencies>
            <dependency><type>eclipse-plugin</type><artifactId>org.eclipse.swt.${osgi.platform}</artifactId></dependency>
          </dependencies>
          <appArgLine>-pluginCustomization "${maven.multiModuleProjectDirectory}/releng/eclipse/branding/plugin_customization.ini"</appArgLine>
          <useUIHarness>true</useUIHarness>
          <useUIThread>true</useUIThread>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
          <systemProperties>
            <screenshots>${project.build.directory}/screenshots</screenshots>
            <examples>${maven.multiModuleProjectDirectory}/examples</examples>
          </systemProperties>
          <environmentVariables><NO_AT_BRIDGE>1</NO_AT_BRIDGE></environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
