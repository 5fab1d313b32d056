package org.congruo.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.congruo.core.BadInputException;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests replacing a result when the commit is interrupted at each of its steps. The mock storage
 * renames files like Hadoop's S3A connector.
 */
class SwapTest {
  private static final List<String> OLD =
      List.of("report.html", "summary.json", "parts/1/a.csv", "parts/2/a.csv");
  private static final List<String> NEW =
      List.of("report.html", "summary.json", "parts/1/a.csv", "map.png");

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailureLeavesTheOldResultOrTheNew(boolean earlier) throws IOException {
    int failures = 0;
    for (boolean failed = true; failed; failures++) {
      Path folder = root.resolve("run" + failures);
      Map<String, String> before = prepare(folder, earlier);
      ObjectStore store = new ObjectStore(failures, 1);
      failed = !commit(store, folder, NEW, "new");

      Map<String, String> after = Results.in(folder);
      if (failed) {
        assertThat(after).as("failure at step %d", failures).isEqualTo(before);
      } else {
        assertThat(after.keySet()).containsAll(NEW).contains("notes.txt").hasSize(NEW.size() + 2);
        assertThat(NEW).allMatch(name -> after.get(name).equals("new " + name));
      }
    }
    assertThat(failures).isGreaterThan(2 * NEW.size());
  }

  /**
   * Simulates a killed process by making every storage operation fail from a given step on, so that
   * the commit cannot roll back.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void afterAKillNothingIsMixedAndTheNextRunRestoresTheOld(boolean earlier) throws IOException {
    boolean failed = true;
    for (int step = 0; failed; step++) {
      Path folder = root.resolve("run" + step);
      Map<String, String> before = prepare(folder, earlier);
      failed = !commit(new ObjectStore(step, Integer.MAX_VALUE), folder, NEW, "new");

      Map<String, String> left = Results.in(folder);
      assertThat(
              left.values().stream()
                  .filter(text -> text.matches("(old|new) .*"))
                  .map(text -> text.substring(0, 3))
                  .distinct())
          .as("killed at step %d", step)
          .hasSizeLessThan(2);
      if (left.containsKey("summary.json") && left.get("summary.json").startsWith("new")) {
        assertThat(left.keySet()).containsAll(NEW);
      }
      if (failed) {
        StagedOutput.ofResult(folder, Results.KIND).close();
        assertThat(Results.in(folder)).as("killed at step %d", step).isEqualTo(before);
      }
    }
  }

  private static Map<String, String> prepare(Path folder, boolean earlier) throws IOException {
    Files.writeString(Files.createDirectory(folder).resolve("notes.txt"), "mine");
    assertThat(!earlier || commit(new ObjectStore(0, 0), folder, OLD, "old")).isTrue();
    return Results.in(folder);
  }

  private static boolean commit(ObjectStore store, Path folder, List<String> names, String text) {
    try (StagedOutput staged = StagedOutput.ofResult(store, folder, Results.KIND)) {
      for (String name : names) {
        Path file = staged.staging().root().resolve(Swap.NEW + "/" + name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text + " " + name);
      }
      store.armed = true;
      staged.commit();
      return true;
    } catch (IOException | BadInputException e) {
      return false;
    }
  }

  /**
   * A mock object store. It renames only files, by copying and then deleting, and never onto an
   * existing file.
   */
  private static final class ObjectStore implements Storage {
    private final Storage disk = new LocalStorage();
    private final int firstFailure;
    private final int failures;
    private int step;
    boolean armed;

    ObjectStore(int firstFailure, int failures) {
      this.firstFailure = firstFailure;
      this.failures = failures;
    }

    @Override
    public void move(Path from, Path to) throws IOException {
      assertThat(from).isRegularFile();
      assertThat(to).doesNotExist();
      change();
      Files.createDirectories(to.getParent());
      Files.copy(from, to);
      delete(from);
    }

    @Override
    public void delete(Path path) throws IOException {
      change();
      disk.delete(path);
    }

    @Override
    public OutputStream create(Path file) throws IOException {
      change();
      return disk.create(file);
    }

    @Override
    public boolean exists(Path path) throws IOException {
      return disk.exists(path);
    }

    @Override
    public boolean isFolder(Path path) throws IOException {
      return disk.isFolder(path);
    }

    @Override
    public long size(Path file) throws IOException {
      return disk.size(file);
    }

    @Override
    public List<Path> list(Path folder) throws IOException {
      return disk.list(folder);
    }

    @Override
    public InputStream open(Path file) throws IOException {
      return disk.open(file);
    }

    @Override
    public Storage.Source openInPieces(Path file) throws IOException {
      return disk.openInPieces(file);
    }

    private void change() throws IOException {
      if (armed && step++ >= firstFailure && step - firstFailure <= failures) {
        throw new IOException("The store is down");
      }
    }
  }
}
