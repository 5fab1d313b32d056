package org.congruo.render.text;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A layout element of known height, to be stacked in a column. Lengths are in pixels.
 *
 * @param painter draws the block with its top left corner at the origin
 * @param leading whether this block must stay in the same column as the next block, as a heading
 *     must
 * @param header a block to repeat above this block if this block starts a column, such as a table's
 *     header row
 */
public record Block(
    int height, Consumer<Graphics2D> painter, boolean leading, @Nullable Block header) {
  public Block(int height, Consumer<Graphics2D> painter) {
    this(height, painter, false, null);
  }

  public static Block gap(int height) {
    return new Block(height, graphics -> {});
  }

  public static Block stack(List<Block> blocks) {
    return new Block(
        blocks.stream().mapToInt(Block::height).sum(),
        graphics -> {
          int y = 0;
          for (Block block : blocks) {
            block.paint(graphics, 0, y);
            y += block.height();
          }
        });
  }

  /** Distributes blocks over as many columns of this height as they need. */
  public static List<Block> columns(List<Block> blocks, int height) {
    List<Block> columns = new ArrayList<>();
    int first = 0;
    int used = 0;
    for (int i = 0; i < blocks.size(); i++) {
      int needed = blocks.get(i).height();
      for (int k = i; blocks.get(k).leading() && k + 1 < blocks.size(); k++) {
        needed += blocks.get(k + 1).height();
      }
      if (used + needed > height && i > first && !blocks.get(i - 1).leading()) {
        columns.add(column(blocks.subList(first, i)));
        first = i;
        used = Stream.ofNullable(blocks.get(i).header()).mapToInt(Block::height).sum();
      }
      used += blocks.get(i).height();
    }
    columns.add(column(blocks.subList(first, blocks.size())));
    return columns;
  }

  private static Block column(List<Block> blocks) {
    return stack(
        Stream.concat(
                blocks.stream().limit(1).flatMap(top -> Stream.ofNullable(top.header())),
                blocks.stream())
            .toList());
  }

  /** Returns this block with another to its right, at offset {@code x}. */
  public Block beside(Block other, int x) {
    return new Block(
        Math.max(height, other.height),
        graphics -> {
          paint(graphics, 0, 0);
          other.paint(graphics, x, 0);
        });
  }

  public Block keptWithNext() {
    return new Block(height, painter, true, header);
  }

  Block under(Block repeated) {
    return new Block(height, painter, leading, repeated);
  }

  public void paint(Graphics2D graphics, int x, int y) {
    Graphics2D own = (Graphics2D) graphics.create();
    own.translate(x, y);
    painter.accept(own);
    own.dispose();
  }
}
