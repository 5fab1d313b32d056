package org.congruo.io.picture;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Dialect;
import org.congruo.io.tiff.TiffTags;

/**
 * GDAL's metadata for a raster's first band, from a TIFF tag or a sidecar.
 *
 * @param file the file that holds the metadata
 * @param items by GDAL's names in lower case, such as scale and unittype
 */
public record BandNotes(Path file, Map<String, String> items) {
  private static final Pattern ITEM =
      Pattern.compile(
          "(?i)<Item(?=[^<>]*\\bsample\\s*=\\s*[\"']0[\"'])[^<>]*\\brole\\s*=\\s*[\"'](\\w+)[^<>]*>([^<]+)<");

  public static BandNotes of(TiffTags tags) {
    return new BandNotes(
        tags.file(),
        ITEM.matcher(tags.text(TiffTags.GDAL_METADATA))
            .results()
            .collect(
                Collectors.toMap(
                    (MatchResult item) -> item.group(1).toLowerCase(Locale.ROOT),
                    item -> item.group(2),
                    (earlier, later) -> later)));
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(items.get(name)).map(String::strip).filter(text -> !text.isEmpty());
  }

  public Optional<Double> number(String name) {
    return text(name).map(text -> numberIn(file, name, text));
  }

  static double numberIn(Path file, String name, String text) {
    return Dialect.BLANKS
        .parse(text.strip().replace(',', '.'))
        .orElseThrow(() -> InputFiles.damaged(file, "its " + name + " is not a number"));
  }
}
