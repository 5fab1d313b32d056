package org.congruo.analysis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.core.NoiseKind;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.25, 0.25", ".5, 0.5", "-3, -3", "+1e-3, 0.001"})
  void decimalsAreRead(String text, double value) {
    assertThat(Syntax.decimal(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,25", "NaN", "Infinity", "1d", "0x1p3", "5 m", "1_000"})
  void otherNumeralsAreRefusedByName(String text) {
    assertRefused(() -> Syntax.decimal(text), text);
  }

  @Test
  void countIsAnIntAndSeedALong() {
    assertThat(Syntax.SEED.parser().apply("5000000000")).isEqualTo(5_000_000_000L);
    assertRefused(() -> Syntax.COUNT.parser().apply("5000000000"), "5000000000");
    assertRefused(() -> Syntax.COUNT.parser().apply("2.5"), "2.5");
  }

  @Test
  void wordsIgnoreCaseAndARefusalListsThem() {
    Syntax<NoiseKind> choice = Syntax.choice(List.of(NoiseKind.FULL, NoiseKind.DIAGONAL));

    assertThat(choice.parser().apply("Diagonal")).isEqualTo(NoiseKind.DIAGONAL);
    assertThat(Syntax.FLAG.parser().apply("TRUE")).isTrue();
    assertRefused(() -> choice.parser().apply("vif"), "vif", "full", "diagonal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2,3/-4,5.5,6", "1 2 3; -4 5.5 6", " 1, 2 ,3 / -4, 5.5, 6 "})
  void stationsTakeSeveralSeparators(String text) {
    assertThat(Syntax.stations(text))
        .containsExactly(new Vector3(1, 2, 3), new Vector3(-4, 5.5, 6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2", "1,5 2,5 3,5", "1,,3", "1,2,3/", "1,2,NaN", "1,2,1e999"})
  void stationNeedsThreeFiniteNumbers(String text) {
    assertRefused(() -> Syntax.stations(text), "X,Y,Z");
  }

  @Test
  void commasSplitAnEpochUnlessTheyArePartOfAName() throws IOException {
    Path comma = Files.createFile(folder.resolve("dam, left.laz"));
    Path plain = Files.createFile(folder.resolve("right.laz"));

    assertThat(Syntax.EPOCH.pathsIn(comma + "," + plain)).containsExactly(comma, plain);
    assertThat(Syntax.EPOCH.pathsIn(plain + ", " + plain)).containsExactly(plain, plain);
  }

  @Test
  void missingFilesAreSplitOnlyIfEachHasAnExtension() {
    assertThat(Syntax.EPOCH.pathsIn("gone.laz,lost.laz"))
        .containsExactly(Path.of("gone.laz"), Path.of("lost.laz"));
    assertThat(Syntax.EPOCH.pathsIn("dam, left.laz")).containsExactly(Path.of("dam, left.laz"));
  }

  @Test
  void tildeIsTheHomeFolderOnlyBeforeASlash() {
    assertThat(Syntax.path("~/a.laz")).isEqualTo(Path.of(System.getProperty("user.home"), "a.laz"));
    assertThat(Syntax.path("~a.laz")).isEqualTo(Path.of("~a.laz"));
  }
}
