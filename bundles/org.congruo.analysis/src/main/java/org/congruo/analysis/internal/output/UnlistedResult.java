package org.congruo.analysis.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.io.file.JsonSection;
import org.congruo.io.output.ResultKind.Unlisted;
import org.congruo.io.output.Signature;
import org.congruo.io.storage.Storage;

/**
 * Lists the files of a result from an older release that wrote no manifest. They are recognised
 * from the summary and from Congruo's signature in each file. Do not update the file names here:
 * they must match what those releases wrote.
 */
record UnlistedResult(Storage storage, Path folder) {
  private static final String REPORT = "report.html";

  List<Unlisted> files() throws IOException {
    List<Unlisted> files = new ArrayList<>();
    Optional<JsonSection> summary = json("summary.json");
    boolean report = isOurs(REPORT);
    if (isOurs("deformation.gpkg")) {
      add(files, "compare", "deformation.gpkg deformation.tif patches.csv");
      addComparison(files, summary);
    } else if (isOurs("deformation-index.gpkg")) {
      add(files, "compare", "deformation-index.gpkg deformation-overview.gpkg");
      add(files, "compare", "deformation.vrt patches.vrt");
      for (int part = 1; isOurs(partFolder(part) + "deformation.gpkg"); part++) {
        for (String name : List.of("deformation.gpkg", "deformation.tif", "patches.csv")) {
          add(files, "compare", partFolder(part) + name);
        }
      }
      addComparison(files, summary);
    } else if (isOurs("volumes.gpkg")) {
      add(files, "volume", "volumes.gpkg volumes.csv differences.tif maps.json.gz map.png");
      int polygons = summary.map(known -> known.sections("polygons").size()).orElse(0);
      for (int site = 2; site <= polygons; site++) {
        String name = "differences-" + site + ".tif";
        if (storage.isFile(folder.resolve(name))
            && Signature.holds(storage, folder.resolve(name), "role=\"description\"")) {
          add(files, "volume", name);
        }
      }
    } else if (isOurs("vectors.gpkg")) {
      add(files, "displacement", "vectors.gpkg vectors.csv bodies.csv vectors.tif");
      add(files, "displacement", "maps.json.gz map.png");
    }
    addOthers(files, summary, report);
    if (!files.isEmpty()) {
      String job = files.get(0).job();
      add(files, job, report ? REPORT : "");
      add(files, job, has(summary, "warnings") ? "summary.json" : "");
    }
    return files;
  }

  private void addComparison(List<Unlisted> files, Optional<JsonSection> summary)
      throws IOException {
    add(files, "compare", "regions.csv map.png");
    add(files, "compare", has(summary, "series") ? "series.csv velocity-map.png" : "");
    if (summary.stream()
        .flatMap(known -> known.sections("epochs").stream())
        .anyMatch(epoch -> epoch.has("tolerance"))) {
      add(files, "compare", "tolerance-map.png");
    }
    add(files, "compare", reportSays("For contrast only") ? "white-noise-map.png" : "");
    add(files, "compare", reportSays("<h2>Convergence</h2>") ? "rings.csv" : "");
  }

  private void addOthers(List<Unlisted> files, Optional<JsonSection> summary, boolean report)
      throws IOException {
    add(files, "targets", isOurs("targets.gpkg") ? "targets.gpkg targets.csv" : "");
    add(files, "network", has(summary, "datum") ? "heights.csv observations.csv" : "");
    add(files, "network", isOurs("network.gpkg") ? "network.gpkg" : "");
    if (report && has(summary, "criticalValues")) {
      add(files, "reliability", "correlation.csv rates.csv wrong-exclusions.csv");
    }
    add(files, "fit", has(json("fit.json"), "varOrder") ? "fit.json residuals.csv" : "");
    add(files, "fit", isOurs("shape.gpkg") ? "shape.gpkg" : "");
    if (isOurs("before.las")
        && isOurs("after.las")
        && storage.isFile(folder.resolve("falls.csv"))
        && Signature.holds(storage, folder.resolve("falls.csv"), "y,z,radius,depth,volume")) {
      add(files, "simulate cliff", "before.las after.las falls.csv");
    }
    if (isOurs("before-scan.las") && isOurs("loaded-scan.las")) {
      add(files, "demo", "mount.json");
      for (String name : List.of("scan.las", "profiles.csv", "antenna-1.csv", "antenna-2.csv")) {
        add(files, "demo", "before-" + name + " loaded-" + name);
      }
    }
  }

  private static void add(List<Unlisted> files, String job, String names) {
    Stream.of(names.split(" "))
        .filter(name -> !name.isEmpty())
        .forEach(name -> files.add(new Unlisted(name, job)));
  }

  private static boolean has(Optional<JsonSection> json, String key) {
    return json.filter(known -> known.has(key)).isPresent();
  }

  private static String partFolder(int part) {
    return String.format(Locale.ROOT, "deformation-parts/%05d/", part);
  }

  private boolean isOurs(String name) throws IOException {
    return Signature.isOurs(storage, folder.resolve(name));
  }

  private boolean reportSays(String words) throws IOException {
    return isOurs(REPORT) && Signature.holds(storage, folder.resolve(REPORT), words);
  }

  /** Reads a JSON file if it is a Congruo summary, recognised by its list of warnings. */
  private Optional<JsonSection> json(String name) throws IOException {
    if (!storage.isFile(folder.resolve(name))
        || !Signature.holds(storage, folder.resolve(name), "\n  \"warnings\": [")) {
      return Optional.empty();
    }
    try (InputStream in = storage.open(folder.resolve(name))) {
      return Optional.of(
          JsonSection.parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    } catch (BadInputException another) {
      return Optional.empty();
    }
  }
}
