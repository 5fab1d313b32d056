package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests reading rasters written by GDAL. In the test grid, the first 16 by 16 pixels have no data.
 */
class RasterTest {
  private static final int WIDTH = 21;
  private static final String TILED = " -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16";
  private static final int[] STORED =
      IntStream.range(0, WIDTH * 19)
          .map(i -> i % WIDTH < 16 && i / WIDTH < 16 ? 1 : 2 + i * 7 % 29)
          .toArray();
  private static final double[] HEIGHTS =
      Arrays.stream(STORED).filter(value -> value != 1).asDoubleStream().toArray();
  private static final Vector3 FIRST = new Vector3(500_016.5, 5_700_018.5, HEIGHTS[0]);

  @TempDir Path folder;
  private Path grid;

  @BeforeEach
  void writeTheGrid() throws IOException {
    StringBuilder text =
        new StringBuilder(
            "ncols 21\nnrows 19\nxllcorner 500000\nyllcorner 5700000\ncellsize 1\nNODATA_value 1\n");
    Arrays.stream(STORED).forEach(value -> text.append(value).append('\n'));
    grid = Files.writeString(folder.resolve("a.asc"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Byte -co COMPRESS=PACKBITS",
        "-ot Byte -co NBITS=5" + TILED,
        "-ot UInt16 -co NBITS=12 -co ENDIANNESS=BIG",
        "-ot UInt16 -co PHOTOMETRIC=MINISWHITE",
        "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG -co BLOCKYSIZE=4",
        "-ot UInt32 -co NBITS=24",
        "-ot Int64 -co COMPRESS=ZSTD -co PREDICTOR=2",
        "-ot UInt64 -a_nodata 1 -co BIGTIFF=YES",
        "-ot Float32 -co NBITS=16 -co COMPRESS=DEFLATE -co PREDICTOR=3" + TILED,
        "-ot Float32 -co COMPRESS=ZSTD -co ZSTD_LEVEL=20",
        "-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=2",
        "-ot Float32 -co SPARSE_OK=YES" + TILED,
        "-ot Float32 -b 1 -b mask -a_nodata none -co ALPHA=YES -co COMPRESS=LZW -co PREDICTOR=3",
        "-ot Int16 -b 1 -b mask -a_nodata none -co ALPHA=YES -co INTERLEAVE=BAND" + TILED,
        "-ot Int16 -co PROFILE=BASELINE"
      })
  void everyLayoutGivesTheSameHeights(String options) throws Exception {
    ReadCloud read = ReadCloud.of(tiff(options));
    assertThat(read.cloud().z()).isEqualTo(HEIGHTS);
    assertThat(read.points().get(0)).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-a_srs EPSG:25832",
        "-a_srs EPSG:25832+5783",
        "-a_srs EPSG:25832 -co PROFILE=GeoTIFF",
        "-a_srs EPSG:25832 -co PROFILE=BASELINE"
      })
  void scaleOffsetAndSystemAreFoundWhereverTheyAre(String options) throws Exception {
    ReadCloud read = ReadCloud.of(tiff("-ot Int16 -a_scale 0.5 -a_offset 300 " + options));
    assertThat(read.cloud().z()).isEqualTo(Arrays.stream(HEIGHTS).map(z -> 300 + z / 2).toArray());
    assertThat(String.valueOf(read.facts().frame().reference())).contains("25832");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theSidecarGoesFirstForPlaceAndNoDataButNotForTheScale() throws Exception {
    Path file = tiff("-ot Int16 -a_scale 0.5 -a_nodata 2");
    aux(
        file,
        "<GeoTransform>1000, 2, 0, 900, 0, -2</GeoTransform>",
        "<NoDataValue>1.0E+00</NoDataValue><Scale>3</Scale>");
    ReadCloud read = ReadCloud.of(file);
    assertThat(read.points().get(0)).isEqualTo(new Vector3(1033, 899, HEIGHTS[0] / 2));
    assertThat(read.cloud().size()).isEqualTo(HEIGHTS.length);
    assertThat(read.warnings()).contains(".aux.xml gives a scale of 3");
  }

  @Test
  void aGridHasTheSameSidecar() throws IOException {
    aux(grid, "", "<Offset>10</Offset><Scale>2</Scale><UnitType>ft</UnitType>");
    assertThat(ReadCloud.of(grid).cloud().z()[0])
        .isCloseTo(0.3048 * (10 + 2 * HEIGHTS[0]), within(1e-9));
    Files.writeString(folder.resolve("a.asc.aux.xml"), "<PAMDataset><PAMRasterBand band=");
    ReadCloud.assertRefused(grid, "a.asc.aux.xml", "cut off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tfw", "a.TFW", "a.tifw", "a.wld"})
  void aWorldFileHasSeveralNames(String name) throws Exception {
    Path file = tiff("-ot Int16 -co PROFILE=BASELINE");
    aux(file, "", "<NoDataValue>1</NoDataValue>");
    Files.writeString(folder.resolve(name), "1\n0\n0\n-1\n500000.5\n5700018.5\n");
    assertThat(ReadCloud.of(file).points().get(0)).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @CsvSource({"GeoTIFF, tags", "BASELINE, .aux.xml"})
  void aWorldFileThatIsOverruledIsNamed(String profile, String source) throws Exception {
    Path file = tiff("-ot Int16 -co TFW=YES -co PROFILE=" + profile);
    assertThat(ReadCloud.of(file).warnings()).isEmpty();
    Files.writeString(folder.resolve("a.tfw"), "1\n0\n0\n-1\n500001.5\n5700018.5\n");
    ReadCloud read = ReadCloud.of(file);
    assertThat(read.points().get(0)).isEqualTo(FIRST);
    assertThat(read.warnings()).contains("placed by its " + source, "a.tfw puts it elsewhere");
  }

  @Test
  void theEndOfATypesRangeIsNoDataEvenAtAFineScale() throws Exception {
    Files.writeString(grid, Files.readString(grid).replaceAll("(?m)^1$", "-32768"));
    ReadCloud read = ReadCloud.of(tiff("-ot Int16 -a_nodata none -a_scale 0.001 -a_offset 100"));
    assertThat(read.warnings()).contains("256 pixels of -32768");
  }

  @ParameterizedTest
  @CsvSource({
    "-ot CFloat32, complex",
    "-ot Float32 -co COMPRESS=LERC, LERC",
    "-ot Float32 -co COMPRESS=LZMA, LZMA",
    "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co ENDIANNESS=BIG, big-endian",
    "-ot Byte -b 1 -b 1 -b 1, picture",
    "-gcp 0 0 5 5 -gcp 9 0 8 5 -gcp 0 9 5 2, control points"
  })
  void whatCannotBeReadIsNamed(String options, String name) throws Exception {
    ReadCloud.assertRefused(tiff(options), name);
  }

  @Test
  void aFileThatLacksItsLastByteIsCutOff() throws Exception {
    for (String options : List.of("-ot Float32", "-co COMPRESS=LZW" + TILED)) {
      Path file = tiff(options);
      byte[] whole = Files.readAllBytes(file);
      ReadCloud.assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length - 1)), "cut off");
    }
  }

  private static void aux(Path raster, String ofAll, String ofBand) throws IOException {
    Files.writeString(
        Path.of(raster + ".aux.xml"),
        "<PAMDataset>"
            + ofAll
            + "<PAMRasterBand band='1'>"
            + ofBand
            + "</PAMRasterBand><PAMRasterBand band='2'><Scale>9</Scale></PAMRasterBand></PAMDataset>");
  }

  private Path tiff(String options) throws Exception {
    Path file = folder.resolve("a.tif");
    Files.deleteIfExists(file);
    Tools.run(
        Stream.concat(
                Stream.of(("gdal_translate " + options).split(" ", -1)),
                Stream.of(grid.toString(), file.toString()))
            .toArray(String[]::new));
    return file;
  }
}
