package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests reading meshes and grids from text files, including truncated files and rare variants of
 * the formats.
 */
class MeshTest {
  private static final int SIDE = 5;
  private static final List<String> VERTICES =
      IntStream.range(0, SIDE * SIDE)
          .mapToObj(i -> (1000 + i % SIDE) + " " + i / SIDE + " 99.50")
          .toList();
  private static final List<List<Integer>> FACES =
      IntStream.range(0, SIDE * (SIDE - 1))
          .filter(k -> k % SIDE < SIDE - 1)
          .boxed()
          .flatMap(
              k -> Stream.of(List.of(k, k + 1, k + SIDE + 1), List.of(k, k + SIDE + 1, k + SIDE)))
          .toList();
  private static final String GRID =
      "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n";

  @TempDir Path folder;

  static Stream<Arguments> wholeFiles() {
    String stl =
        FACES.stream()
            .map(
                face ->
                    face.stream()
                        .map(i -> "vertex " + VERTICES.get(i) + "\n")
                        .collect(Collectors.joining()))
            .map(corners -> "facet normal 0 0 1\nouter loop\n" + corners + "endloop\nendfacet\n")
            .collect(Collectors.joining("", "solid\n", "endsolid"));
    return Stream.of(
        Arguments.of("a.stl", stl),
        Arguments.of("a.obj", obj()),
        Arguments.of("a.ply", ply()),
        Arguments.of("a.xml", landXml(surface("a", 0, 10))),
        Arguments.of("a.asc", GRID + "101.25 -9999 102.50\n100.00 101.75 103.25"),
        Arguments.of("b.asc", GRID + "101.25 -9999 102.5\n100 101.75 -9999"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("wholeFiles")
  void aFileIsWholeWithoutItsLastLineEndAndNotWithLess(String name, String text)
      throws IOException {
    assertThat(ReadCloud.of(write(name, text)).warnings()).isEmpty();
    for (int lost = 1; lost <= 8; lost++) {
      ReadCloud.assertRefused(write(name, text.substring(0, text.length() - lost)), "cut off");
    }
  }

  @Test
  void anObjIsNeverCutInSilence() throws IOException {
    String whole = obj();
    int refused = 0;
    // Stop before the last face. The reader cannot detect that this face is missing, since earlier
    // faces already use all its vertices.
    int end = whole.lastIndexOf('\n');
    for (int length = 1; length < end; length++) {
      try {
        assertThat(ReadCloud.of(write("a.obj", whole.substring(0, length))).warnings())
            .contains("cut off");
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(end * 3 / 4);
    ReadCloud.assertRefused(
        write("a.obj", "# Faces: 32\n" + whole.substring(0, end + 1)), "31 of its 32 faces");
  }

  @Test
  void aLastNumberThatMayBeWholeBringsAWarning() throws IOException {
    ReadCloud read = ReadCloud.of(write("a.asc", GRID + "101.25 100 102.5\n100 101.75 103.2"));
    assertThat(read.cloud().size()).isEqualTo(6);
    assertThat(read.warnings()).contains("may be cut off");
  }

  @Test
  void facesThatCannotBeReadAreNotPassedOverInSilence() throws IOException {
    ReadCloud read = ReadCloud.of(write("a.ply", ply().replace("vertex_indices", "corners")));
    assertThat(read.cloud().size()).isEqualTo(VERTICES.size());
    assertThat(read.warnings()).contains("vertex_indices", "read as points");
  }

  @Test
  void aBackslashContinuesALineOfObj() throws IOException {
    String vertices = "v 1000 0 0\nv 1010 0 \\\n0\nv 1010 20 1\nv 1000 20 1\n";
    assertThat(triangles(ReadCloud.of(write("a.obj", vertices + "f 1 2 \\\n 3 4\n")))).isEqualTo(2);
    ReadCloud.assertRefused(write("a.obj", vertices + "f 1 2 3 \\\n"), "cut off");
  }

  @Test
  void surfacesSideBySideAreJoinedAndOneOnTopIsNamed() throws IOException {
    ReadCloud read =
        ReadCloud.of(
            write(
                "a.xml",
                landXml(
                    "<Surface name='Survey'><SourceData/></Surface>"
                        + surface("South", 0, 10)
                        + surface("Design", 9, 30)
                        + surface("North", 10, 20))));
    assertThat(triangles(read)).isEqualTo(4);
    assertThat(read.cloud().bounds().max().y()).isEqualTo(20);
    assertThat(read.warnings())
        .contains(
            "\"Survey\" has no visible", "\"Design\" was not read, since it overlaps \"South\"");
  }

  @Test
  void aPointMayNameACgPoint() throws IOException {
    String text =
        landXml(surface("a", 0, 10).replace("<P id='1'>0 1000 99</P>", "<P id='1' pntRef='k'/>"));
    ReadCloud.assertRefused(write("a.xml", text), "CgPoint");
    String points = "<CgPoints><CgPoint name='k'>1 1002 3</CgPoint></CgPoints></LandXML>";
    assertThat(ReadCloud.of(write("a.xml", text.replace("</LandXML>", points))).points())
        .startsWith(new Vector3(1002, 1, 3));
  }

  private static int triangles(ReadCloud read) {
    return ((EpochForm.Triangles) read.facts().form()).mesh().triangles();
  }

  private static String ply() {
    return "ply\nformat ascii 1.0\nelement vertex 25\nproperty double x\nproperty double y\nproperty double z\nelement face 32\nproperty list uchar int vertex_indices\nend_header\n"
        + String.join("\n", VERTICES)
        + faces("3", 0);
  }

  private static String obj() {
    return "v " + String.join("\nv ", VERTICES) + faces("f", 1);
  }

  private static String faces(String start, int first) {
    return FACES.stream()
        .flatMap(
            face ->
                Stream.concat(Stream.of("\n" + start), face.stream().map(i -> " " + (first + i))))
        .collect(Collectors.joining());
  }

  private static String surface(String name, int south, int north) {
    return "<Surface name='%s'><Definition><Pnts><P id='1'>%2$s 1000 99</P><P id='2'>%2$s 1020 99</P><P id='3'>%3$s 1020 99</P><P id='4'>%3$s 1000 99</P></Pnts><Faces><F>1 2 3</F><F>1 3 4</F></Faces></Definition></Surface>"
        .formatted(name, south, north);
  }

  private static String landXml(String surfaces) {
    return "<LandXML><Surfaces>" + surfaces + "</Surfaces></LandXML>";
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
