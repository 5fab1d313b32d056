package org.congruo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JavaApiTest {
  @Test
  void exportedTypesKeepTheirMembers() throws IOException {
    List<String> packages = promisedPackages();
    Released.assertKept(
        "java.txt",
        new ClassFileImporter()
            .importPackages(packages).stream()
                .filter(type -> packages.contains(type.getPackageName()))
                .map(JavaClass::reflect)
                .filter(TypeSurface::isVisible)
                .flatMap(type -> new TypeSurface(type).lines().stream())
                .toList());
  }

  @Test
  void onlyDeprecatedMembersMentionTypesThatAreNotPromised() throws IOException {
    List<String> packages = promisedPackages();
    Pattern ours = Pattern.compile("org\\.congruo[a-z0-9.]*(?=\\.[A-Z])");
    assertThat(
            new ClassFileImporter()
                .importPackages(packages).stream()
                    .filter(type -> packages.contains(type.getPackageName()))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(TypeSurface::isVisible)
                    .filter(type -> !type.isAnnotationPresent(Deprecated.class))
                    .flatMap(
                        type ->
                            Stream.<Executable>concat(
                                Stream.of(type.getConstructors()), Stream.of(type.getMethods())))
                    .filter(member -> !member.isAnnotationPresent(Deprecated.class))
                    .map(Executable::toGenericString)
                    .filter(
                        signature ->
                            ours.matcher(signature)
                                .results()
                                .anyMatch(found -> !packages.contains(found.group()))))
        .isEmpty();
  }

  /**
   * Returns the public API packages, read from the bundle manifests. Dropping a package's export
   * thus counts as removing the package.
   */
  private static List<String> promisedPackages() throws IOException {
    List<String> packages = new ArrayList<>();
    for (URL url :
        Collections.list(JavaApiTest.class.getClassLoader().getResources("META-INF/MANIFEST.MF"))) {
      try (InputStream in = url.openStream()) {
        String exports = new Manifest(in).getMainAttributes().getValue("Export-Package");
        if (exports != null) {
          Arrays.stream(exports.replaceAll("\"[^\"]*\"", "").split(","))
              .filter(clause -> clause.startsWith("org.congruo."))
              .filter(clause -> !clause.contains("x-friends") && !clause.contains("x-internal"))
              .forEach(clause -> packages.add(clause.split(";")[0]));
        }
      }
    }
    return packages;
  }
}
