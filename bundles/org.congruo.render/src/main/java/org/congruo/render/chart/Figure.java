package org.congruo.render.chart;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** A chart or a picture with its caption, which can be drawn at any size. */
public record Figure(String caption, Drawing drawing) {
  /** Draws into so many points, each of so many pixels. */
  public interface Drawing {
    BufferedImage at(int width, int height, double density);
  }

  private static final Pattern IN_REPORT =
      Pattern.compile("<img alt=\"([^\"]*+)\" src=\"data:image/png;base64,([^\"]*+)\"");

  /** Returns the figures of one of our reports. */
  public static List<Figure> inReport(String html) {
    return IN_REPORT
        .matcher(html)
        .results()
        .map(
            found -> {
              byte[] png = Base64.getDecoder().decode(found.group(2));
              return new Figure(
                  found
                      .group(1)
                      .replace("&quot;", "\"")
                      .replace("&lt;", "<")
                      .replace("&gt;", ">")
                      .replace("&amp;", "&"),
                  (width, height, density) ->
                      fitted(Png.read(png), width * density, height * density, density));
            })
        .toList();
  }

  private static BufferedImage fitted(
      BufferedImage picture, double width, double height, double most) {
    double factor =
        Math.min(most, Math.min(width / picture.getWidth(), height / picture.getHeight()));
    int wide = Math.max(1, (int) (factor * picture.getWidth()));
    int high = Math.max(1, (int) (factor * picture.getHeight()));
    BufferedImage image = new BufferedImage(wide, high, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.drawImage(
        picture.getScaledInstance(wide, high, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    graphics.dispose();
    return image;
  }
}
