package org.congruo.render.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.NumberFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.congruo.core.cloud.Span;
import org.congruo.render.picture.Png;
import org.congruo.render.text.Block;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/** An x-y chart in the reports' style. Later series are drawn over earlier ones. */
public final class Chart {
  // The Okabe-Ito palette, which is safe for colour-blind readers.
  public static final int BLUE = 0x0072B2;
  public static final int ORANGE = 0xD55E00;
  public static final int GREEN = 0x009E73;
  public static final int GREY = 0xA9AFB5;

  private static final int WIDTH = 960;
  private static final int PLAN_HEIGHT = 560;

  /** Approximate space taken by an axis and its labels, in pixels. */
  private static final double AXIS_ROOM = 80;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private final XYPlot plot = new XYPlot();
  private final List<Series> series = new ArrayList<>();
  private final Axis across;
  private final Axis upward;
  private int height = 340;

  /** One axis. Dates are milliseconds since 1970. */
  public record Axis(String label, boolean logarithmic, boolean dated) {
    Axis(String label, boolean logarithmic) {
      this(label, logarithmic, false);
    }
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    DOTS,
    INTERVALS,
    BARS,
    BAND,
    SPANS
  }

  /**
   * One data series of a chart. A null value leaves a gap.
   *
   * @param sizes the half-widths of the error bars or of the band; for a bar chart, the bar width
   *     as the only element
   */
  public record Series(
      Style style,
      String name,
      int rgb,
      @Nullable Double[] x,
      @Nullable Double[] y,
      @Nullable Double[] sizes) {}

  /** The axes and data of a chart, in a form that can be stored as JSON. */
  public record Model(Axis x, Axis y, boolean toScale, List<Series> series) {}

  private Chart(Axis across, Axis upward) {
    this.across = across;
    this.upward = upward;
    ValueAxis x =
        across.dated()
            ? dateAxis(across.label())
            : across.logarithmic() ? logAxis(across.label()) : linearAxis(across.label());
    ValueAxis y = upward.logarithmic() ? logAxis(upward.label()) : linearAxis(upward.label());
    for (ValueAxis axis : List.of(x, y)) {
      axis.setLabelFont(FONT);
      axis.setTickLabelFont(FONT);
    }
    plot.setDomainAxis(x);
    plot.setRangeAxis(y);
    plot.setOutlineVisible(false);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  public static Chart linear(String xLabel, String yLabel) {
    return new Chart(new Axis(xLabel, false), new Axis(yLabel, false));
  }

  public static Chart overDates(String yLabel) {
    return new Chart(new Axis("Date", false, true), new Axis(yLabel, false));
  }

  public static Chart logarithmic(String xLabel, String yLabel) {
    return new Chart(new Axis(xLabel, true), new Axis(yLabel, true));
  }

  public static Chart logarithmicY(String xLabel, String yLabel) {
    return new Chart(new Axis(xLabel, false), new Axis(yLabel, true));
  }

  public static Chart of(Model model) {
    Chart chart = new Chart(model.x(), model.y());
    for (Series one : model.series()) {
      double[] x = unboxed(one.x());
      double[] y = unboxed(one.y());
      switch (one.style()) {
        case LINE -> chart.line(one.name(), one.rgb(), x, y);
        case DOTS -> chart.dots(one.name(), one.rgb(), x, y);
        case INTERVALS -> chart.intervals(one.name(), one.rgb(), x, y, unboxed(one.sizes()));
        case BAND -> chart.band(one.name(), one.rgb(), x, y, unboxed(one.sizes()));
        case SPANS -> chart.spans(one.name(), one.rgb(), x, y);
        case BARS -> chart.bars(one.name(), one.rgb(), x, y, unboxed(one.sizes())[0]);
      }
    }
    return model.toScale() ? chart.toScale() : chart;
  }

  public Model model() {
    return new Model(across, upward, height == PLAN_HEIGHT, List.copyOf(series));
  }

  /**
   * Widens the range of one axis so that both axes have about the same scale. Call it after all
   * series have been added.
   */
  public Chart toScale() {
    height = PLAN_HEIGHT;
    ValueAxis x = plot.getDomainAxis();
    ValueAxis y = plot.getRangeAxis();
    double aspect = (WIDTH - AXIS_ROOM) / (height - AXIS_ROOM);
    double width = Math.max(x.getRange().getLength(), aspect * y.getRange().getLength());
    x.setRangeAboutValue(x.getRange().getCentralValue(), width);
    y.setRangeAboutValue(y.getRange().getCentralValue(), width / aspect);
    return this;
  }

  /**
   * Limits the horizontal axis to a range, and reserves {@code left} pixels to the left of it for
   * the vertical axis.
   */
  public Chart across(Span part, int left) {
    plot.getDomainAxis().setRange(part.from(), part.to());
    AxisSpace space = new AxisSpace();
    space.setLeft(left);
    plot.setFixedRangeAxisSpace(space);
    plot.setInsets(new RectangleInsets(4, 0, 4, 0));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    return this;
  }

  /** Limits the vertical axis to a range. */
  public Chart upTo(Span part) {
    plot.getRangeAxis().setRange(part.from(), part.to());
    return this;
  }

  public Chart line(String name, int rgb, double[] x, double[] y) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setSeriesStroke(0, new BasicStroke(1.8f));
    return add(dataset(name, x, y), renderer, seriesOf(Style.LINE, name, rgb, x, y));
  }

  public Chart dots(String name, int rgb, double[] x, double[] y) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    double size = x.length > 300 ? 2.5 : 6;
    renderer.setSeriesShape(0, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    renderer.setDrawOutlines(false);
    return add(dataset(name, x, y), renderer, seriesOf(Style.DOTS, name, rgb, x, y));
  }

  /** Adds dots with error bars of plus and minus {@code margins}. */
  public Chart intervals(String name, int rgb, double[] x, double[] y, double[] margins) {
    if (plot.getDomainAxis() instanceof NumberAxis axis
        && Arrays.stream(x).allMatch(value -> value == Math.rint(value))) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    }
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
    return add(
        dataset(name, x, y, margins),
        renderer,
        seriesOf(Style.INTERVALS, name, rgb, x, y, margins));
  }

  /** Adds a line in a band of plus and minus {@code margins}. */
  public Chart band(String name, int rgb, double[] x, double[] y, double[] margins) {
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesStroke(0, new BasicStroke(1.8f));
    renderer.setSeriesFillPaint(0, new Color(rgb));
    renderer.setAlpha(0.25f);
    return add(
        dataset(name, x, y, margins), renderer, seriesOf(Style.BAND, name, rgb, x, y, margins));
  }

  /** Adds thick lines with a mark at each vertex. A NaN y breaks the line. */
  public Chart spans(String name, int rgb, double[] x, double[] y) {
    if (plot.getRangeAxis() instanceof NumberAxis axis
        && Arrays.stream(y).anyMatch(value -> value >= 1)) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    }
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, true);
    renderer.setSeriesStroke(0, new BasicStroke(5));
    renderer.setSeriesShape(0, new Ellipse2D.Double(-5, -5, 10, 10));
    return add(dataset(name, x, y), renderer, seriesOf(Style.SPANS, name, rgb, x, y));
  }

  /** Adds bars of one width, centred on x. */
  public Chart bars(String name, int rgb, double[] x, double[] y, double width) {
    XYBarRenderer renderer = new XYBarRenderer(0.08);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    return add(
        new XYBarDataset(dataset(name, x, y), width),
        renderer,
        seriesOf(Style.BARS, name, rgb, x, y, width));
  }

  /** Returns the chart as a layout block of this size in pixels, drawn as vector graphics. */
  public Block asBlock(int wide, int high) {
    return new Block(high, graphics -> draw(graphics, wide, high));
  }

  private synchronized void draw(Graphics2D graphics, int wide, int high) {
    JFreeChart chart = new JFreeChart(null, FONT, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(FONT);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, wide, high));
  }

  public byte[] toPng() {
    return Png.of(toImage(WIDTH, height, 1));
  }

  /**
   * Renders the chart as an image. The size is in logical pixels, and {@code density} is the number
   * of image pixels per logical pixel.
   */
  public BufferedImage toImage(int wide, int high, double density) {
    BufferedImage image =
        new BufferedImage(
            (int) (wide * density), (int) (high * density), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(density, density);
    draw(graphics, wide, high);
    graphics.dispose();
    return image;
  }

  private Chart add(XYDataset data, XYItemRenderer renderer, Series values) {
    renderer.setSeriesPaint(0, new Color(values.rgb()));
    plot.setDataset(series.size(), data);
    plot.setRenderer(series.size(), renderer);
    series.add(values);
    return this;
  }

  private static Series seriesOf(
      Style style, String name, int rgb, double[] x, double[] y, double... sizes) {
    return new Series(style, name, rgb, boxed(x), boxed(y), boxed(sizes));
  }

  private static Double[] boxed(double[] values) {
    return Arrays.stream(values).boxed().toArray(Double[]::new);
  }

  private static double[] unboxed(@Nullable Double[] values) {
    return Arrays.stream(values).mapToDouble(value -> value == null ? Double.NaN : value).toArray();
  }

  private static XYDataset dataset(String name, double[] x, double[] y) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(name, new double[][] {x, y});
    return data;
  }

  private static XYDataset dataset(String name, double[] x, double[] y, double[] margins) {
    YIntervalSeries values = new YIntervalSeries(name);
    for (int i = 0; i < x.length; i++) {
      values.add(x[i], y[i], y[i] - margins[i], y[i] + margins[i]);
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(values);
    return data;
  }

  private static ValueAxis dateAxis(String label) {
    return new DateAxis(label, TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ENGLISH);
  }

  private static ValueAxis linearAxis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    return axis;
  }

  private static ValueAxis logAxis(String label) {
    LogAxis axis = new DecadeAxis(label);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setMinorTickMarksVisible(true);
    axis.setNumberFormatOverride(plainNumbers());
    return axis;
  }

  private static NumberFormat plainNumbers() {
    NumberFormat format = NumberFormat.getNumberInstance(Locale.ROOT);
    format.setMaximumFractionDigits(9);
    return format;
  }
}
