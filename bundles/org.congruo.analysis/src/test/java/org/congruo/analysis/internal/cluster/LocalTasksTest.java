package org.congruo.analysis.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalTasksTest {
  @TempDir Path temporary;

  record Value(double number) {}

  /**
   * A task that writes a local file and returns {@code number}. It throws a {@link
   * BadInputException} if the number is 13.
   */
  record Echo(double number) implements Task<Value> {
    @Override
    public Value run(Workspace workspace) throws IOException {
      Files.writeString(workspace.folder().resolve("own"), "", StandardOpenOption.CREATE_NEW);
      if (number == 13) {
        throw new BadInputException(Message.of("Change ", Setting.CELL, "."));
      }
      return new Value(number);
    }
  }

  /**
   * A task that fetches a local copy of a file. It then throws a {@link BadInputException} whose
   * message holds the copy's path and content.
   */
  record Refusing(Path file, Path known) implements Task<Value> {
    @Override
    public Value run(Workspace workspace) throws IOException {
      Path copy = workspace.folder().resolve("copies").resolve("tile.laz");
      workspace.fetch(file, copy, known);
      throw new BadInputException(copy + " holds " + Files.readString(copy));
    }
  }

  /** A cluster that runs the tasks in reverse order. */
  private record Backwards(Path temporary) implements Cluster {
    @Override
    public Storage storage() {
      return new LocalStorage();
    }

    @Override
    public void run(
        List<byte[]> tasks, ObjIntConsumer<byte[]> answered, String stage, Progress progress) {
      for (int i = tasks.size() - 1; i >= 0; i--) {
        int task = i;
        new LocalCluster(1, temporary)
            .run(
                List.of(tasks.get(task)),
                (answer, unused) -> answered.accept(answer, task),
                stage,
                progress);
      }
    }

    @Override
    public void close() {}
  }

  private static List<Value> run(Cluster cluster, List<? extends Task<Value>> tasks) {
    return new Tasks(cluster).map(tasks, Value.class, "", Progress.NONE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resultsAreExactAndInTheOrderOfTheTasks(boolean backwards) {
    List<Double> numbers =
        List.of(
            0.1 + 0.2, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 5_412_345.123456789);

    assertThat(
            run(
                backwards ? new Backwards(temporary) : new LocalCluster(3, temporary),
                numbers.stream().map(Echo::new).toList()))
        .extracting(Value::number)
        .isEqualTo(numbers);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void badInputTravelsAsAResultWithItsSettings() {
    assertThatThrownBy(
            () -> run(new LocalCluster(1, temporary), List.of(new Echo(1), new Echo(13))))
        .isInstanceOfSatisfying(
            BadInputException.class,
            refusal ->
                assertThat(refusal.message().mentions()).containsExactly(Setting.CELL.mention()));
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void refusalNamesTheOriginalOfACopy(@TempDir Path data) throws IOException {
    Path known = data.resolve("survey").resolve("tile.laz");
    Refusing task = new Refusing(Files.writeString(data.resolve("shared"), "nothing"), known);

    assertRefused(
        () -> run(new LocalCluster(1, temporary), List.of(task)), known + " holds nothing");
  }
}
