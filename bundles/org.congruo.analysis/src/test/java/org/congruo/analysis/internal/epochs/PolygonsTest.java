package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.rectangle;

import java.nio.file.Path;
import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.io.vector.NamedFace;
import org.junit.jupiter.api.Test;

class PolygonsTest {
  private static final Path FILE = Path.of("area.gpkg");
  private static final Bounds SITE = new Bounds(new Vector3(0, 0, 300), new Vector3(10, 10, 310));

  @Test
  void onePolygonOnTheSiteIsEnough() {
    NamedFace far = rectangle("far", 500, 0, 510, 10);

    assertThat(Polygons.missing(FILE, List.of(far, rectangle("edge", 9, 9, 20, 20)), "a", SITE))
        .isEmpty();
    assertThat(Polygons.missing(FILE, List.of(far), "a", SITE).orElseThrow())
        .contains("area.gpkg", "505");
  }

  @Test
  void noPolygonsHoldNoPointAndMissNothing() {
    assertThat(Polygons.anyOf(List.of())).rejects(Vector3.ZERO);
    assertThat(Polygons.missing(null, List.of(), "a", SITE)).isEmpty();
  }
}
