package org.congruo.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.congruo.core.Vector3;

/** Hills of 40 m in UTM, in whose middle a pit was dug, and their comparison. */
record SharedSite(Path folder) {
  static final String CRS = "EPSG:25832";
  static final Vector3 CORNER = new Vector3(500_000, 5_800_000, 0);

  static SharedSite in(Path folder) throws IOException {
    Hills hills = new Hills(folder);
    hills.survey("a.las", CORNER::plus);
    hills.survey("b.las", Hills::withPit, CORNER::plus);
    SharedSite site = new SharedSite(folder);
    site.run("compare");
    return site;
  }

  /** Returns the result, which is named after the job. */
  Path run(String job) throws IOException {
    Run.json(
        job,
        folder.resolve("a.las"),
        folder.resolve("b.las"),
        "--crs",
        CRS,
        "--out",
        folder.resolve(job));
    return folder.resolve(job);
  }

  Path export(String job, String name, Object... options) throws IOException {
    Run.json(
        Stream.concat(
                Stream.of("export", folder.resolve(job), "--out", folder.resolve(name)),
                Stream.of(options))
            .toArray());
    return folder.resolve(name);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(SharedSite.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
