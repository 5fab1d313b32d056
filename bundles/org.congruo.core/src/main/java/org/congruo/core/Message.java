package org.congruo.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A text that may name parameters of a job, which each front end words for itself: as options, or
 * as the fields of a dialog.
 *
 * @param texts before, between and after the mentions, and so one more than these
 */
public record Message(List<String> texts, List<Mention> mentions) {
  /** A parameter by its name, and as the command line spells it. */
  public record Mention(String parameter, String spelling) {}

  /** Copies the lists. */
  public Message {
    texts = List.copyOf(texts);
    mentions = List.copyOf(mentions);
  }

  /**
   * Joins some parts. A {@link Setting}, a {@link Mention} and another message keep their meaning,
   * and all else is text.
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

  /** Returns it with the parameters as a front end calls them. */
  public String text(Function<Mention, String> naming) {
    StringBuilder text = new StringBuilder(texts.get(0));
    for (int i = 0; i < mentions.size(); i++) {
      text.append(naming.apply(mentions.get(i))).append(texts.get(i + 1));
    }
    return text.toString();
  }

  /** Returns it as the command line prints it. */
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
