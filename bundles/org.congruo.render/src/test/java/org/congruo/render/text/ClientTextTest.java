package org.congruo.render.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Bidi;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientTextTest {
  private static final String ARABIC = "\u0643\u0648\u0645\u0629";
  private static final String HEBREW = "\u05E2\u05E8\u05D9\u05DE\u05D4";

  /**
   * Finds the displayed order of the characters with the JDK's bidirectional algorithm, which also
   * lays out the text on maps.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ARABIC,
        HEBREW,
        ARABIC + " " + HEBREW,
        ARABIC + " 2",
        "pile " + HEBREW + ")",
        ARABIC + "\u064E",
        "\u0663\u0664",
        "pile\u202E",
        "pile\u2067"
      })
  void aNameLeavesTheNumbersAroundItInTheirOrder(String name) {
    for (String line : List.of(name + ": 8.315 ± 0.039 m³", "8.315 ± 0.039 " + name + " -1 ± 2")) {
      assertThat(asDrawn(ClientText.leftToRight(line)))
          .contains("8.315 ± 0.039")
          .endsWith(line.endsWith("2") ? "-1 ± 2" : "m³");
    }
  }

  @Test
  void theWordsOfANameStillRunFromRightToLeft() {
    String name = ARABIC + " " + HEBREW;

    assertThat(asDrawn(ClientText.leftToRight(name + ": 1")))
        .isEqualTo(new StringBuilder(name).reverse() + ": 1");
    assertThat(ClientText.leftToRight("west: 1")).isEqualTo("west: 1");
  }

  @Test
  void foldersAreCutFromPathsOnly() {
    assertThat(
            ClientText.withoutFolders(
                "/a/b/x.las and /a/y.prj, in iVB/a/0", List.of("/a/", "/a/b/")))
        .isEqualTo("x.las and y.prj, in iVB/a/0");
  }

  private static String asDrawn(String text) {
    Bidi bidi = new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    byte[] levels = new byte[text.length()];
    String[] letters = text.split("");
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(i);
    }
    Bidi.reorderVisually(levels, 0, letters, 0, letters.length);
    return String.join("", letters).replace("\u200E", "");
  }
}
