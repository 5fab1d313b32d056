<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.congruo</groupId>
    <artifactId>features</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>org.congruo.product</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>Congruo product</name>
  <description>The standalone workbench and command line, for Linux, Windows and macOS.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <!-- The director would add to an earlier build's product, and leave its bundles there. -->
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>clean-products</id>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>materialize-products</goal>
            </goals>
            <configuration>
              <products>
                <product>
                  <id>congruo</id>
                </product>
              </products>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Tycho's archives would hide the macOS launcher in an app bundle that cannot start. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="built" value="${project.build.directory}/products/congruo"/>
                <property name="archive" value="${project.build.directory}/congruo"/>
                <tar destfile="${archive}-linux-x86_64.tar.gz" compression="gzip" longfile="posix">
                  <tarfileset prefix="congruo" dir="${built}/linux/gtk/x86_64" excludes="p2/**"/>
                  <tarfileset prefix="congruo" file="launchers/congruo" filemode="755"/>
                  <tarfileset prefix="congruo" file="launchers/congruo.options"/>
                </tar>
                <tar destfile="${archive}-macos-aarch64.tar.gz" compression="gzip" longfile="posix">
                  <tarfileset prefix="congruo" excludes="p2/**"
                      dir="${built}/macosx/cocoa/aarch64/Eclipse.app/Contents/Eclipse"/>
                  <tarfileset prefix="congruo" file="launchers/congruo" filemode="755"/>
                  <tarfileset prefix="congruo" file="launchers/congruo.options"/>
                </tar>
                <zip destfile="${archive}-windows-x86_64.zip" level="1">
                  <zipfileset prefix="congruo" dir="${built}/win32/win32/x86_64" excludes="p2/**"/>
                  <zipfileset prefix="congruo" dir="launchers" includes="*.cmd"/>
                  <zipfileset prefix="congruo" file="launchers/congruo.options"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
