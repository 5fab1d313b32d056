package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.SpatialReference;
import org.junit.jupiter.api.Test;

class UtmZonesTest {
  @Test
  void everyZoneIsDescribedAsTheDatabaseHasIt() {
    List<Integer> codes =
        IntStream.range(0, 100_000)
            .filter(code -> UtmZones.describe(code).isPresent())
            .boxed()
            .toList();
    assertThat(codes).hasSize(60 + 60 + 10 + 23);
    for (int code : codes) {
      SpatialReference listed = GeoToolsCrs.describe(GeoToolsCrs.decode(code).orElseThrow());
      assertThat(UtmZones.describe(code)).contains(listed);
    }
  }

  @Test
  void aZoneHasACodeOnlyWhereItsDatumListsIt() {
    assertThat(UtmZones.codeOf(4326, 33, false)).contains(32733);
    assertThat(UtmZones.codeOf(4258, 32, true)).contains(25832);
    assertThat(UtmZones.codeOf(4258, 32, false)).isEmpty();
    assertThat(UtmZones.codeOf(4269, 24, true)).isEmpty();
  }
}
