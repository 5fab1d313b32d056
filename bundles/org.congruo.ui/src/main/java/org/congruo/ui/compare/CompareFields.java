package org.congruo.ui.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.NoiseKind;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.work.Numbers;
import org.congruo.ui.form.Form;
import org.congruo.ui.form.Parsers;

/** The fields of Compare Epochs. A new option is one row here and one call in {@link #settings}. */
final class CompareFields {
  private static final String CLOUDS = "*.las;*.laz;*.ply;*.xyz;*.txt;*.csv";
  private static final String FROM_DATA = "chosen from the data";

  private final Supplier<Optional<Path>> reference;
  private final Supplier<Optional<List<Path>>> later;
  private final Supplier<Optional<Path>> out;
  private final Supplier<Optional<Set<Integer>>> classes;
  private final Supplier<Optional<String>> crs;
  private final Supplier<Optional<List<String>>> columns;
  private final Supplier<Optional<List<List<Vector3>>>> stations;
  private final Supplier<Optional<Path>> sensor;
  private final Supplier<NoiseKind> noise;
  private final Supplier<Optional<Double>> cell;
  private final Supplier<Optional<Double>> maxDistance;
  private final Supplier<Optional<Double>> registrationSigma;
  private final Supplier<Optional<Double>> alpha;
  private final Supplier<TestKind> test;
  private final Supplier<Correction> correction;

  CompareFields(Form form) {
    TestRule usual = TestRule.DEFAULT;
    reference = form.file("&Reference epoch", CLOUDS);
    later = form.files("&Later epochs", CLOUDS);
    out = form.folder("Result &folder", "a new folder in " + resultsHome());

    form.heading("Points and patches");
    classes =
        form.text(
            "Cla&sses",
            "",
            "all but vegetation, water and noise; or such as 2, 6",
            Parsers::integers);
    crs =
        form.text("Coordinate s&ystem", "", "from the files; or such as EPSG:25832", text -> text);
    columns =
        form.text("Text colum&ns", "", "from the files; or such as x, y, z, time", Parsers::words);

    cell = form.text("&Patch size", "m", FROM_DATA, Parsers::number);
    maxDistance = form.text("Largest &movement", "m", FROM_DATA, Parsers::number);

    form.heading("Scanner");
    stations =
        form.text(
            "Stat&ions", "m", "unknown; or x, y, z, with ; between epochs", Parsers::stations);
    sensor =
        form.file(
            "Sensor profil&e",
            "*.json",
            "none: the noise is estimated",
            NoiseSettings.BUILT_IN_SENSORS);
    noise = form.choice("Noise mo&del", NoiseSettings.DEFAULT.model(), CompareFields::wording);

    form.heading("Test");
    registrationSigma = form.text("Re&gistration sigma", "m", "0", Parsers::number);
    alpha = form.text("&Alpha", "", Numbers.significant(usual.alpha(), 3), Parsers::number);
    test = form.choice("&Test of", usual.test(), CompareFields::wording);
    correction = form.choice("C&orrection", usual.correction(), CompareFields::wording);
  }

  /** Returns the settings, or nothing while an epoch is missing. A bad field throws. */
  Optional<CompareSettings> settings() {
    Optional<Path> first = reference.get();
    Optional<List<Path>> others = later.get();
    if (first.isEmpty() || others.isEmpty()) {
      return Optional.empty();
    }
    double level = alpha.get().orElse(TestRule.DEFAULT.alpha());
    return Optional.of(
        CompareSettings.builder(first.get(), others.get())
            .out(out.get().orElseGet(() -> unusedFolder(first.get())))
            .classes(classes.get().orElse(Set.of()))
            .crs(crs.get().orElse(null))
            .columns(columns.get().orElse(List.of()))
            .noise(
                NoiseSettings.DEFAULT
                    .withModel(noise.get())
                    .withSensor(sensor.get().orElse(null))
                    .withStations(stations.get().orElse(List.of())))
            .cell(cell.get().orElse(null))
            .maxDistance(maxDistance.get().orElse(null))
            .registrationSigma(registrationSigma.get().orElse(0.0))
            .rule(new TestRule(test.get(), level, correction.get()))
            .build());
  }

  /** Puts the names of these fields for the command-line options that a message names. */
  static String inFieldNames(String message) {
    return message
        .replace("--cell", "Patch size")
        .replace("--max-distance", "Largest movement")
        .replace("--registration-sigma", "Registration sigma")
        .replace("--alpha", "Alpha")
        .replace("--classes", "Classes")
        .replace("--columns", "Text columns")
        .replace("--crs", "Coordinate system")
        .replace("--station", "Stations")
        .replace("--out", "Result folder");
  }

  boolean replacesResult() {
    return out.get()
        .filter(folder -> Files.exists(folder.resolve(StoredResult.GEOPACKAGE)))
        .isPresent();
  }

  private static Path resultsHome() {
    return Path.of(System.getProperty("user.home"), "Congruo");
  }

  private static Path unusedFolder(Path reference) {
    String name = reference.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    int number = 1;
    while (Files.exists(resultsHome().resolve(name + "-" + number))) {
      number++;
    }
    return resultsHome().resolve(name + "-" + number);
  }

  private static String wording(NoiseKind kind) {
    return switch (kind) {
      case FULL -> "Full: range and angles are correlated";
      case RANGE -> "Range: only the range is correlated";
      case VIF -> "Variance inflation factor";
      case DIAGONAL -> "Diagonal: independent errors";
    };
  }

  private static String wording(TestKind kind) {
    return switch (kind) {
      case PLANE -> "The plane: distance and tilt";
      case DISTANCE -> "The distance alone";
    };
  }

  private static String wording(Correction kind) {
    return switch (kind) {
      case FDR -> "False discovery rate (Benjamini-Hochberg)";
      case FWER -> "Family-wise error rate (Holm)";
      case NONE -> "None: each patch on its own";
    };
  }
}
