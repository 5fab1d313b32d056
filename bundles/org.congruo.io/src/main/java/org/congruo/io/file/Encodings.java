package org.congruo.io.file;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of text, from what a file declares or else from its bytes. */
public final class Encodings {
  private static final Charset FALLBACK = Charset.forName("windows-1252");
  private static final Pattern XML =
      Pattern.compile("\\s*<\\?xml[^>]{0,200}encoding\\s*=\\s*[\"']([\\w.-]+)[\"']");

  /** Number of leading bytes that are checked for characters invalid in the encoding. */
  private static final int CHECKED_BYTES = 1 << 24;

  private Encodings() {}

  /** Detects a file's encoding from its first bytes. The default is UTF-8: see {@link #decode}. */
  public static Charset of(Path file, byte[] head) {
    return of(file, head, null);
  }

  /** Detects a file's encoding. The user's code page overrides everything but a byte-order mark. */
  public static Charset of(Path file, byte[] head, @Nullable Charset given) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int mark = head.length < 2 ? 0 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
    if (mark == 0xFFFE || (zeros[1] > head.length / 3 && zeros[0] < head.length / 20.0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark == 0xFEFF || (zeros[0] > head.length / 3 && zeros[1] < head.length / 20.0)) {
      return StandardCharsets.UTF_16BE;
    }
    Matcher declaration =
        XML.matcher(new String(head, 0, Math.min(head.length, 300), StandardCharsets.ISO_8859_1));
    return Optional.ofNullable(given)
        .or(() -> declaredBeside(file))
        .or(() -> declaration.lookingAt() ? named(declaration.group(1)) : Optional.empty())
        .filter(
            declared ->
                mark != 0xEFBB
                    && !declared.name().startsWith("UTF")
                    && !declared.equals(StandardCharsets.US_ASCII))
        .orElse(StandardCharsets.UTF_8);
  }

  /** Returns the encoding that a .cpg file of the same name gives. */
  public static Optional<Charset> declaredBeside(Path file) {
    return InputFiles.sidecar(file, "cpg")
        .map(
            cpg -> {
              String name =
                  new String(InputFiles.head(cpg, 64), StandardCharsets.US_ASCII)
                      .replaceAll("[^ -~]", "")
                      .strip();
              return named(name)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              cpg
                                  + " names the encoding \""
                                  + name
                                  + "\", which Congruo does not know. Write one such as UTF-8 or CP1250."));
            });
  }

  /**
   * Decodes until the output is full. An invalid byte is read as Windows-1252, so that legacy files
   * load and a stray byte garbles nothing else.
   */
  public static void decode(
      CharsetDecoder decoder, ByteBuffer bytes, CharBuffer text, boolean last) {
    while (decoder.decode(bytes, text, last).isError() && text.hasRemaining()) {
      text.put(FALLBACK.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
    }
  }

  public static String decode(Charset charset, ByteBuffer bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    decode(charset.newDecoder(), bytes, text, true);
    return text.flip().toString();
  }

  /** Returns a warning if a text file's encoding had to be guessed. */
  public static Optional<Notice> guessIn(Path file, @Nullable Charset given) {
    byte[] head = InputFiles.head(file, CHECKED_BYTES);
    boolean guessed =
        of(file, head, given)
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return guessed
        ? Optional.of(
            guess(file, "name its code page, as in {} CP1250, or write that", Setting.ENCODING))
        : Optional.empty();
  }

  /**
   * Returns the warning that a file was read as Windows-1252, with advice on naming its true
   * encoding.
   */
  public static Notice guess(Path file, String remedy, Setting... named) {
    return Notice.caution(
            "some of its letters are not in the encoding UTF-8, and were read as Windows-1252.")
        .about(file.getFileName())
        .withRemedy(
            "If names look wrong, save it as UTF-8, or "
                + remedy
                + " into "
                + InputFiles.stem(file)
                + ".cpg beside it.",
            named);
  }

  /** Finds an encoding by any of its usual names, such as 1250, CP1250 or ISO-8859-2. */
  private static Optional<Charset> named(String name) {
    String number = name.replaceFirst("(?i)^(ansi|oem|cp|windows)[ -]?(?=\\d)", "");
    String usual =
        number.equals("65001")
            ? "UTF-8"
            : number.matches("8859.*")
                ? "ISO-8859-" + number.replaceFirst("8859[-_]?", "")
                : number.matches("\\d+") ? "cp" + number : name;
    try {
      return Optional.of(Charset.forName(usual));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /** Returns the encoding that the user named, if any, and refuses an unknown one. */
  public static @Nullable Charset ofUser(@Nullable String name) {
    return name == null
        ? null
        : named(name.strip())
            .orElseThrow(
                () ->
                    new BadInputException(
                        Message.of(
                            Setting.ENCODING,
                            " "
                                + name
                                + " is not an encoding that Congruo knows. Give one such as CP1250 or ISO-8859-2.")));
  }
}
