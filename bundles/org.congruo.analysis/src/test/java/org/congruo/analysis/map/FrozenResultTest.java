package org.congruo.analysis.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Progress;
import org.congruo.io.layer.CampaignTables;
import org.congruo.io.layer.LayerCsv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a stored result of format 1, which every later release must be able to read, so its files
 * must not change. It has three dated, aligned epochs, and was moved from its original folder
 * together with two of its scans.
 */
class FrozenResultTest {
  @TempDir Path folder;
  private StoredResult result;

  @BeforeEach
  void open() throws URISyntaxException {
    result = StoredResult.open(Path.of(getClass().getResource("site-format-1/result").toURI()));
  }

  @Test
  void geoPackageOfFormatOneGivesTheTablesThatWereWrittenWithIt() throws IOException {
    LayerCsv.write(folder.resolve("patches.csv"), result.layer(), Progress.NONE);
    CampaignTables.writeRegions(folder.resolve("regions.csv"), result.layer(), result.campaign());
    CampaignTables.writeSeries(folder.resolve("series.csv"), result.layer(), result.campaign());

    for (String table : List.of("patches.csv", "regions.csv", "series.csv")) {
      assertThat(Files.readAllLines(folder.resolve(table)))
          .as(table)
          .zipSatisfy(
              Files.readAllLines(result.folder().resolve(table)),
              (now, frozen) -> assertThat(now + ",").startsWith(frozen + ","));
    }
    assertThat(result.layer().epochNames()).containsExactly("2020.xyz", "2021.xyz", "2022.xyz");
    assertThat(result.crs().epsg()).isEqualTo(25832);
    assertThat(result.campaign().dated()).isTrue();
    assertThat(result.campaign().times().get(2)).isCloseTo(2.5, within(0.01));
    assertThat(result.campaign().regions())
        .extracting(region -> region.faces().size())
        .containsExactly(1, 1);
  }

  /**
   * The scans can be re-read correctly only with the settings stored in the summary. The scans'
   * first column holds the class, not x. Also, the later scan lies 0.7 m too high until the stored
   * alignment is applied.
   */
  @Test
  void summaryOfFormatOneLeadsToThePointsOfAPatch() {
    String caption =
        PatchResiduals.of(result, result.layer().rowsOf(2).get(3), Progress.NONE).caption();

    assertThat(Pattern.compile("([\\d.]+) mm").matcher(caption).results())
        .as(caption)
        .extracting(scatter -> Double.parseDouble(scatter.group(1)))
        .zipSatisfy(
            List.of(1.0, 3.0),
            (found, simulated) -> assertThat(found).isCloseTo(simulated, within(0.3 * simulated)));
  }
}
