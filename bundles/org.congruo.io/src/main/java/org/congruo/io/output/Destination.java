package org.congruo.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A job's output folder, with the rules for overwriting files. An input file is never overwritten.
 * A file in a result folder may be overwritten only if the {@link Manifest} lists it. A file beside
 * a user-named output file may be overwritten only if it has Congruo's {@link Signature}.
 */
final class Destination {
  /**
   * Extensions of the files whose presence makes a result look complete. These files are removed
   * first and written last.
   */
  private static final List<String> FINAL_EXTENSIONS = List.of("html", "json", "gpkg");

  private final Storage storage;
  private final Path folder;
  private final InputRecord inputs;
  private final @Nullable ResultKind kind;
  private final String principal;
  private volatile Map<String, Manifest.Entry> own = Map.of();

  /**
   * Creates the destination. The folder need not exist.
   *
   * @param kind null unless the folder holds a result
   * @param principal the name of the manifest, or of the file that the user named
   */
  Destination(
      Storage storage, Path folder, InputRecord inputs, @Nullable ResultKind kind, String principal)
      throws IOException {
    this.storage = storage;
    this.folder = folder;
    this.inputs = inputs;
    this.kind = kind;
    this.principal = principal;
    Swap.recover(storage, folder, principal);
  }

  /** Returns the output folder, or its nearest ancestor that exists. */
  Path nearestFolder() throws IOException {
    Path existing = folder;
    while (!storage.exists(existing) && existing.getNameCount() > (Remote.is(folder) ? 1 : 0)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!storage.isFolder(existing)) {
      throw refusal(existing, "is a file, where the output needs a folder");
    }
    return existing;
  }

  /**
   * Reads the manifest of any earlier result in the folder. Throws if one of this job's usual
   * output names is taken by a file that Congruo did not write.
   */
  void survey() throws IOException {
    if (kind == null) {
      return;
    }
    if (storage.exists(folder.resolve(Manifest.FILE)) && Manifest.in(storage, folder) == null) {
      throw notOurs(folder.resolve(Manifest.FILE));
    }
    own = Manifest.entriesIn(storage, folder, kind);
    for (String name : kind.usualFiles()) {
      requireFree(name);
    }
  }

  /** Throws unless a file may be written under this name. */
  void requireFree(String name) throws IOException {
    Path target = folder.resolve(name);
    for (Path above = Path.of(name).getParent(); above != null; above = above.getParent()) {
      if (storage.isFile(folder.resolve(above))) {
        throw refusal(folder.resolve(above), "is a file, where the output needs a folder");
      }
    }
    if (!storage.exists(target)) {
      return;
    }
    if (storage.isFolder(target)) {
      throw refusal(target, "is a folder, where the output needs a file");
    }
    if (inputs.holds(target)) {
      throw refusal(target, "is an input, and would be overwritten");
    }
    if (!name.equals(principal)
        && !(kind == null ? Signature.isOurs(storage, target) : own.containsKey(name))) {
      throw notOurs(target);
    }
  }

  /**
   * Moves the staged files into the output folder. Also deletes obsolete files that an earlier run
   * of the same command wrote there.
   */
  void commit(Path staging, Collection<String> names) throws IOException {
    survey();
    Path staged = staging.resolve(Swap.NEW);
    String job = kind == null ? "" : kind.job();
    List<Manifest.Entry> incoming = new ArrayList<>();
    Set<String> outgoing = new LinkedHashSet<>();
    for (String name : names.stream().sorted(writeOrder()).toList()) {
      requireFree(name);
      incoming.add(Manifest.Entry.of(storage, staged, name, job));
      clear(name, outgoing);
    }
    if (kind != null) {
      List<Manifest.Entry> listed = new ArrayList<>(incoming);
      for (Manifest.Entry old : own.values()) {
        Path file = folder.resolve(old.name());
        if (names.contains(old.name()) || !storage.isFile(file)) {
          continue;
        }
        if (!old.job().equals(job)) {
          listed.add(old);
        } else if (old.isUnchangedIn(storage, folder) && !inputs.holds(file)) {
          // Delete an obsolete file only if it is unchanged and is not an input. Other obsolete
          // files are kept, but are no longer listed in the manifest.
          clear(old.name(), outgoing);
        }
      }
      // The manifest is written first and removed last, so that it always lists the files present.
      incoming.add(0, writeManifest(staged, listed));
      clear(Manifest.FILE, outgoing);
    }
    exchange(staging, outgoing.stream().sorted(writeOrder().reversed()).toList(), incoming);
  }

  private void exchange(Path staging, List<String> outgoing, List<Manifest.Entry> incoming)
      throws IOException {
    Path staged = staging.resolve(Swap.NEW);
    // On a local drive, one atomic rename suffices for a new folder or a single file, with no
    // journal.
    if (!Remote.is(folder) && !storage.exists(folder)) {
      try {
        storage.move(staged, folder);
        return;
      } catch (IOException e) {
        if (!storage.isFolder(folder)) {
          throw e;
        }
        // Another job has just made the folder, and may have put files into it.
        commit(
            staging,
            incoming.stream().skip(kind == null ? 0 : 1).map(Manifest.Entry::name).toList());
        return;
      }
    }
    String first = incoming.get(0).name();
    if (!Remote.is(folder) && incoming.size() == 1 && outgoing.stream().allMatch(first::equals)) {
      storage.move(staged.resolve(first), folder.resolve(first));
    } else {
      new Swap(storage, folder, staging).run(outgoing, incoming);
    }
  }

  private void clear(String name, Set<String> outgoing) throws IOException {
    if (storage.exists(folder.resolve(name))) {
      outgoing.add(name);
    }
    for (String sidecar : GisSidecar.of(storage, folder, name)) {
      if (!inputs.holds(folder.resolve(sidecar))) {
        outgoing.add(sidecar);
      }
    }
  }

  private Manifest.Entry writeManifest(Path staged, List<Manifest.Entry> listed)
      throws IOException {
    listed.sort(Comparator.comparing(Manifest.Entry::name));
    try (OutputStream out = storage.create(staged.resolve(Manifest.FILE))) {
      out.write(Json.write(new Manifest(Manifest.FORMAT, listed)).getBytes(StandardCharsets.UTF_8));
    }
    return Manifest.Entry.of(storage, staged, Manifest.FILE, "");
  }

  private static Comparator<String> writeOrder() {
    return Comparator.comparing((String name) -> !name.equals(Manifest.FILE))
        .thenComparingInt(
            name ->
                name.contains("/")
                    ? -1
                    : FINAL_EXTENSIONS.indexOf(InputFiles.extension(Path.of(name))))
        .thenComparing(Comparator.naturalOrder());
  }

  static BadInputException notOurs(Path file) {
    return new BadInputException(
        Message.of(
            Remote.textOf(file)
                + " is not from an earlier result of Congruo, and would be overwritten. Move it away, or choose another ",
            Setting.OUT,
            "."));
  }

  private static BadInputException refusal(Path path, String reason) {
    return new BadInputException(
        Message.of(Remote.textOf(path) + " " + reason + ". Choose another ", Setting.OUT, "."));
  }
}
