package org.congruo.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A text that may mention job parameters. The command line shows a mentioned parameter as an
 * option, and a dialog shows it as a field name.
 *
 * @param texts the plain text before, between and after the mentions; this list is one longer than
 *     {@code mentions}
 */
public record Message(List<String> texts, List<Mention> mentions) {
  /** A reference to a job parameter: its name, and its spelling on the command line. */
  public record Mention(String parameter, String spelling) {}

  /** Copies the lists. */
  public Message {
    texts = List.copyOf(texts);
    mentions = List.copyOf(mentions);
  }

  /**
   * Concatenates parts. A {@link Setting}, {@link Mention} or message keeps its parameter
   * references; anything else becomes text.
   */
  public static Message of(@Nullable Object... parts) {
    List<String> texts = new ArrayList<>(List.of(""));
    List<Mention> mentions = new ArrayList<>();
    for (Object part : parts) {
      Message own = ofOne(part);
      texts.add(texts.remove(texts.size() - 1) + own.texts.get(0));
      texts.addAll(own.texts.subList(1, own.texts.size()));
      mentions.addAll(own.mentions);
    }
    return new Message(texts, mentions);
  }

  /** Returns the text, with each parameter reference replaced by the result of {@code naming}. */
  public String text(Function<Mention, String> naming) {
    StringBuilder text = new StringBuilder(texts.get(0));
    for (int i = 0; i < mentions.size(); i++) {
      text.append(naming.apply(mentions.get(i))).append(texts.get(i + 1));
    }
    return text.toString();
  }

  /** Returns the text as the command line prints it. */
  @Override
  public String toString() {
    return text(Mention::spelling);
  }

  private static Message ofOne(@Nullable Object part) {
    if (part instanceof Message message) {
      return message;
    }
    if (part instanceof Setting setting) {
      return ofOne(setting.mention());
    }
    return part instanceof Mention mention
        ? new Message(List.of("", ""), List.of(mention))
        : new Message(List.of(String.valueOf(part)), List.of());
  }
}
