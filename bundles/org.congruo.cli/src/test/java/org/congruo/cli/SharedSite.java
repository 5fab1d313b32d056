package org.congruo.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.congruo.core.Vector3;

/**
 * Two surveys of hilly ground, 40 m square and in UTM, with the result of comparing them. The later
 * survey has a pit in its centre.
 */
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

  /** Runs a job on the two surveys, and returns its result folder, which is named after the job. */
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
