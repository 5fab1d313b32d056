package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AwkwardInputTest {
  @TempDir Path folder;

  @Test
  void strayPointAndNanChangeNothing() throws IOException {
    JsonNode clean = compare("clean", "");
    JsonNode dirty = compare("dirty", "90000.0 -70000.0 4000.0\nNaN 1.0 1.0\n");
    assertThat(clean.get("significant").asInt()).isPositive();
    assertThat(dirty.get("tested")).isEqualTo(clean.get("tested"));
    assertThat(dirty.get("significant")).isEqualTo(clean.get("significant"));
    assertThat(dirty.get("warnings").toString()).contains("1 points without valid coordinates");
  }

  @Test
  void localeTimeZoneAndPathChangeNothing() throws IOException {
    compare("plain", "");
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    String odd = "it's #1 & 50% [a]";
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      compare(odd, "");
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
    assertThat(folder.resolve(odd + "/out/patches.csv"))
        .hasSameBinaryContentAs(folder.resolve("plain/out/patches.csv"));
  }

  @Test
  void cellFarTooSmallIsRefused() throws IOException {
    Path scan = Scans.wall(folder.resolve("a.las"), 5, 1);
    Run.of("compare", scan, scan, "--cell", 1e-10, "--out", folder.resolve("out"))
        .assertRefused("--cell");
  }

  private JsonNode compare(String name, String extra) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    for (int epoch = 0; epoch < 2; epoch++) {
      Random random = new Random(epoch);
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 5000; i++) {
        double x = 5 * random.nextDouble();
        text.append(
            x
                + " "
                + 5 * random.nextDouble()
                + " "
                + (0.3 + (x > 3 ? 0.02 * epoch : 0) + 0.001 * random.nextGaussian())
                + "\n");
      }
      Files.writeString(own.resolve(epoch + ".xyz"), text + extra);
    }
    return Run.json(
        "compare", own.resolve("0.xyz"), own.resolve("1.xyz"), "--out", own.resolve("out"));
  }
}
