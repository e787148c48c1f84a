<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gflow</groupId>
    <artifactId>gflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gflow-verification</artifactId>
  <description>Tests that compile models and check their runs against independent answers</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <forkCount>2</forkCount>
    <argLine>-Xmx1g</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gflow</groupId>
      <artifactId>gflow-packager</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <!-- The version that Symja brings. -->
      <version>3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <!-- CasesTest takes longest, and so must start first. -->
          <runOrder>alphabetical</runOrder>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
