package org.congruo.analysis.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.map.Backdrop;
import org.congruo.analysis.map.Printing;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.congruo.io.picture.Pictures;
import org.congruo.render.pdf.PrintSettings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The options of {@code export} for the layout of a printed report. The logo, orientation, extent
 * and notes are saved in the result folder, and apply until they are given again.
 *
 * @param folder the result folder
 */
record ReportOptions(Answers answers, Path folder) {
  static final String FILE = "print.json";
  private static final int FORMAT = 1;
  private static final String NONE = "none";
  private static final String AS_BEFORE = "as last given for this result";

  static final Parameter<String> TITLE =
      text("title", "Title", "The title of a map").otherwise("from the result");
  private static final Parameter<String> SITE = text("site", "Site", "The name of the site");
  private static final Parameter<String> AUTHOR = text("author", "Author", "Who made the report");
  private static final Parameter<String> REMARK =
      text("remark", "Remark", "A line for the title block");
  private static final Parameter<String> DATES =
      text("dates", "Survey dates", "When the site was surveyed").otherwise("as given to the job");
  private static final Parameter<String> NOTES =
      text("notes", "Notes", "Your own words for the first page, or none").otherwise(AS_BEFORE);
  private static final Parameter<Path> LOGO =
      Parameter.of(
              "logo",
              "Logo",
              Syntax.file("FILE|none", List.of("png", "jpg", "jpeg"), List.of(NONE)),
              "A picture for the title block")
          .otherwise(AS_BEFORE);
  private static final Parameter<PrintSettings.Paper> PAPER =
      Parameter.of(
              "paper",
              "Paper",
              Syntax.choice(PrintSettings.Paper.class),
              "The size of a PDF's pages")
          .usually("a4");
  private static final Parameter<PrintSettings.Orientation> ORIENTATION =
      Parameter.of(
              "orientation",
              "Orientation",
              Syntax.choice(PrintSettings.Orientation.class),
              "The orientation of a PDF's pages")
          .otherwise(AS_BEFORE + ", or landscape");
  private static final Parameter<Integer> SCALE =
      Parameter.of(
              "scale",
              "Scale",
              Syntax.text("N", ReportOptions::scale),
              "The scale of a PDF, such as 500 or 1:500")
          .otherwise("the largest round one that fits");
  static final Parameter<Optional<Envelope>> EXTENT =
      Parameter.of(
              "extent",
              "Extent",
              Syntax.text("X,Y,X,Y|none", ReportOptions::extent),
              "Two opposite corners in plan of what the maps of a PDF show, in metres")
          .otherwise(AS_BEFORE + ", or all");
  static final Parameter<Path> BACKDROP =
      Parameter.of(
              "backdrop",
              "Backdrop",
              Syntax.file(List.of()),
              "An orthophoto, MBTiles, a scan or a vector layer to go beneath the result")
          .taking(Parameter.Count.REPEATED)
          .otherwise("none");
  private static final Parameter<String> BASEMAP =
      Parameter.of(
              "basemap",
              "Basemap address",
              Syntax.text("ADDRESS", Function.identity()),
              "A server of XYZ tiles or a WMS to go beneath the result. No other is contacted")
          .otherwise("none");
  private static final Parameter<String> ATTRIBUTION =
      text("attribution", "Attribution", "The credit that the basemap or the backdrop asks for");
  private static final List<Parameter<?>> REMEMBERED = List.of(LOGO, ORIENTATION, EXTENT, NOTES);

  static final JobKind.Group REPORT =
      new JobKind.Group(
          "Report", SITE, AUTHOR, DATES, REMARK, NOTES, LOGO, PAPER, ORIENTATION, SCALE, EXTENT);
  static final JobKind.Group BENEATH =
      new JobKind.Group("Backdrop", BACKDROP, BASEMAP, ATTRIBUTION);

  /** The saved options, as typed. The logo's path is relative to the result folder. */
  private record Kept(
      int format,
      @Nullable String logo,
      @Nullable String orientation,
      @Nullable String extent,
      @Nullable String notes) {}

  ReportOptions {
    REPORT.parameters().forEach(answers::all);
  }

  /** Returns these options, with saved values for any that were not given. */
  ReportOptions recalled() {
    Path file = folder.resolve(FILE);
    if (InputFiles.ifPresent(file).isEmpty()) {
      return this;
    }
    JsonSection kept = JsonSection.read(file);
    kept.requireFormat(FORMAT);
    Answers all = answers;
    for (Parameter<?> parameter : REMEMBERED) {
      if (answers.textsOf(parameter).isEmpty() && kept.has(parameter.name())) {
        String text = kept.text(parameter.name());
        all =
            all.with(
                parameter,
                List.of(
                    parameter.equals(LOGO)
                        ? folder.resolve(Syntax.path(text)).normalize().toString()
                        : text));
      }
    }
    Answers joined = all;
    return kept.checking(() -> new ReportOptions(joined, folder));
  }

  /**
   * Saves these options in the result folder, and returns a warning if that fails. Call it on the
   * result of {@link #recalled}, so that earlier values are kept.
   */
  List<Notice> remember() {
    Function<Parameter<?>, Optional<String>> given =
        parameter ->
            answers.textsOf(parameter).stream().filter(text -> !text.equals(NONE)).findFirst();
    Path file = folder.resolve(FILE);
    if (REMEMBERED.stream().map(given).allMatch(Optional::isEmpty) && !Files.exists(file)) {
      return List.of();
    }
    String json =
        Json.write(
            new Kept(
                FORMAT,
                given
                    .apply(LOGO)
                    .map(unused -> InputFiles.relative(folder, answers.get(LOGO)))
                    .orElse(null),
                given.apply(ORIENTATION).orElse(null),
                given.apply(EXTENT).orElse(null),
                given.apply(NOTES).orElse(null)));
    try {
      if (!Files.exists(file)
          || !Arrays.equals(Files.readAllBytes(file), json.getBytes(StandardCharsets.UTF_8))) {
        Files.move(
            Files.writeString(folder.resolve("." + FILE), json),
            file,
            StandardCopyOption.ATOMIC_MOVE);
      }
      return List.of();
    } catch (IOException e) {
      return List.of(
          Notice.caution(
                  "the options of the report could not be remembered ("
                      + InputFiles.reason(e)
                      + ").")
              .about(file));
    }
  }

  /** Returns the backdrop. A basemap address that names a file is treated as a backdrop file. */
  Backdrop backdrop() {
    String address = answers.find(BASEMAP).orElse("");
    boolean file =
        !address.isEmpty() && !address.contains("://") && Files.exists(Syntax.path(address));
    return new Backdrop(
        Stream.concat(
                Stream.of(address).filter(unused -> file).map(Syntax::path),
                answers.all(BACKDROP).stream())
            .toList(),
        file ? "" : address,
        answers.find(ATTRIBUTION).orElse(""));
  }

  Printing cut(Printing whole) {
    return answers.find(EXTENT).flatMap(Function.identity()).map(whole::within).orElse(whole);
  }

  String title(String usual) {
    return answers.find(TITLE).orElse(usual);
  }

  /** Returns the print settings, given the default title and dates. */
  PrintSettings settings(String title, String dates) {
    Optional<Path> logo = answers.find(LOGO).filter(file -> !file.toString().equals(NONE));
    logo.ifPresent(
        file ->
            Require.that(
                Files.exists(file),
                Message.of(
                    LOGO.mention(), ": there is no file " + file + ". Give another, or none.")));
    return new PrintSettings(
        title(title),
        answers.find(SITE).orElse(""),
        answers.find(AUTHOR).orElse(""),
        answers.find(DATES).orElse(dates),
        answers.find(REMARK).orElse(""),
        answers.get(PAPER),
        answers.orNull(SCALE),
        answers.find(ORIENTATION).orElse(PrintSettings.Orientation.LANDSCAPE),
        logo.map(Pictures::logo).orElse(null),
        answers.find(NOTES).filter(text -> !text.equals(NONE)).orElse(""));
  }

  private static Parameter<String> text(String name, String label, String help) {
    return Parameter.of(name, label, Syntax.text("TEXT", Function.identity()), help);
  }

  private static int scale(String text) {
    Require.that(
        text.matches("(1:)?[1-9]\\d{0,7}"),
        "'" + text + "' is not a scale. Give a whole number, such as 500 for 1:500.");
    return Integer.parseInt(text.replaceFirst("^1:", ""));
  }

  private static Optional<Envelope> extent(String text) {
    if (text.equals(NONE)) {
      return Optional.empty();
    }
    double[] values = Syntax.numbers(text.replace('/', ','));
    Require.that(
        values.length == 4 && values[0] != values[2] && values[1] != values[3],
        "'" + text + "' is not two opposite corners, such as 100,200,180,260.");
    return Optional.of(new Envelope(values[0], values[2], values[1], values[3]));
  }
}
