<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tillwire</groupId>
    <artifactId>tillwire-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>tillwire-services</artifactId>
  <description>The UnifiedPOS service objects and the drop-in jar</description>

  <dependencies>
    <dependency>
      <groupId>io.tillwire</groupId>
      <artifactId>tillwire-drivers</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tillwire</groupId>
      <artifactId>tillwire-jpos-xml</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tillwire</groupId>
      <artifactId>tillwire-simulators</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.javapos</groupId>
      <artifactId>javapos-contracts</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.javapos</groupId>
      <artifactId>javapos-config-loader</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.xmlunit</groupId>
      <artifactId>xmlunit-assertj3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <finalName>tillwire</finalName>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>drop-in</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <!-- jSerialComm keeps its package: its native code finds classes by name. -->
              <relocations>
                <relocation>
                  <pattern>org.apache.commons</pattern>
                  <shadedPattern>io.tillwire.shaded.commons</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>uk.org.okapibarcode</pattern>
                  <shadedPattern>io.tillwire.shaded.okapibarcode</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
