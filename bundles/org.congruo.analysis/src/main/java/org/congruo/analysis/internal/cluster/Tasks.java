package org.congruo.analysis.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.io.file.ExactJson;

/** Sends tasks to a cluster, and returns their results or rethrows their input errors. */
public record Tasks(Cluster cluster) {
  private static final String DONE = "done";
  private static final String REFUSED = "refused";

  record Refusal(Message message) {}

  /** Returns the results in the order of the tasks. */
  public <R extends Record> List<R> map(
      List<? extends Task<R>> tasks, Class<R> type, String stage, Progress progress) {
    Map<Integer, R> results = new TreeMap<>();
    forEach(tasks, type, (result, task) -> results.put(task, result), stage, progress);
    return List.copyOf(results.values());
  }

  /** Passes each result to a consumer as it arrives, with its task's index. */
  public <R extends Record> void forEach(
      List<? extends Task<? super R>> tasks,
      Class<R> type,
      ObjIntConsumer<R> done,
      String stage,
      Progress progress) {
    if (tasks.isEmpty()) {
      return;
    }
    cluster.run(
        tasks.stream().map(task -> pack(task.getClass().getName(), task)).toList(),
        (answer, task) -> done.accept(unpack(answer, type), task),
        stage,
        progress);
  }

  /** Runs a task. Bad input is returned as a result, since a retry would not help. */
  public static byte[] execute(byte[] packed, Machine machine) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed));
    try (Workspace workspace = new Workspace(machine)) {
      Task<?> task = ExactJson.read(in, classNamed(in.readUTF()).asSubclass(Task.class));
      try {
        return pack(DONE, task.run(workspace));
      } catch (BadInputException e) {
        return pack(
            REFUSED,
            new Refusal(
                new Message(
                    e.message().texts().stream().map(workspace::inUsersNames).toList(),
                    e.message().mentions())));
      }
    }
  }

  /**
   * Loads a task or stage class by the name sent with the task. Fails if this executor runs another
   * version.
   */
  public static Class<?> classNamed(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("The executors run another version of Congruo", e);
    }
  }

  private static byte[] pack(String kind, Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new DataOutputStream(bytes).writeUTF(kind);
      ExactJson.write(value, bytes);
    } catch (IOException e) {
      throw new IllegalArgumentException("Not a JSON value: " + value.getClass(), e);
    }
    return bytes.toByteArray();
  }

  private static <R> R unpack(byte[] answer, Class<R> type) {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(answer));
    try {
      if (in.readUTF().equals(REFUSED)) {
        throw new BadInputException(ExactJson.read(in, Refusal.class).message());
      }
      return ExactJson.read(in, type);
    } catch (IOException e) {
      throw new IllegalStateException("Not a " + type, e);
    }
  }
}
