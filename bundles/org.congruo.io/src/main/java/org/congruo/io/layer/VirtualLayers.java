package org.congruo.io.layer;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.congruo.core.Bounds;
import org.congruo.core.SpatialReference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Writes VRT files, so that GDAL and QGIS show a result that was split into parts as a single
 * dataset.
 */
public final class VirtualLayers {
  private final XMLStreamWriter xml;
  private final @Nullable SpatialReference crs;
  private final double unit;

  private interface Body {
    void writeTo(VirtualLayers out) throws XMLStreamException;
  }

  private VirtualLayers(XMLStreamWriter xml, @Nullable SpatialReference crs) {
    this.xml = xml;
    this.crs = crs;
    unit = crs == null ? 1 : crs.metresPerUnit();
  }

  /** Writes the mosaic of the parts' rasters, with pixels of one cell. */
  public static void writeRaster(
      Path file,
      List<PartIndex.Entry> parts,
      double cell,
      int laterEpochs,
      @Nullable SpatialReference crs)
      throws IOException {
    write(file, crs, out -> out.mosaic(parts, cell, LayerRaster.bandsOf(laterEpochs)));
  }

  /** Writes a VRT with two layers: the patches of all parts, and the regions of all parts. */
  public static void writeVectors(
      Path file, List<PartIndex.Entry> parts, @Nullable SpatialReference crs) throws IOException {
    write(
        file,
        crs,
        out -> {
          out.open("OGRVRTDataSource");
          out.union(LayerGeoPackage.PATCHES, parts);
          out.union(LayerGeoPackage.REGIONS, parts);
          out.close();
        });
  }

  private static void write(Path file, @Nullable SpatialReference crs, Body body)
      throws IOException {
    try (Writer text = Files.newBufferedWriter(file)) {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      body.writeTo(new VirtualLayers(xml, crs));
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void mosaic(List<PartIndex.Entry> parts, double cell, List<String> bands)
      throws XMLStreamException {
    Envelope all = new Envelope();
    for (PartIndex.Entry part : parts) {
      RasterGrid grid = part.grid();
      all.expandToInclude(grid.west(), grid.north());
      all.expandToInclude(
          grid.west() + grid.width() * grid.pixel(), grid.north() - grid.height() * grid.pixel());
    }
    open(
        "VRTDataset",
        "rasterXSize",
        Math.round(all.getWidth() / cell),
        "rasterYSize",
        Math.round(all.getHeight() / cell));
    if (crs != null) {
      element("SRS", crs.epsg() == null ? crs.wkt() : crs.identifier());
    }
    element(
        "GeoTransform",
        DoubleStream.of(all.getMinX(), cell, 0, all.getMaxY(), 0, -cell)
            .mapToObj(metres -> String.valueOf(metres / unit))
            .collect(Collectors.joining(", ")));
    for (int band = 1; band <= bands.size(); band++) {
      open("VRTRasterBand", "dataType", "Float32", "band", band);
      element("Description", bands.get(band - 1));
      element("NoDataValue", "nan");
      for (PartIndex.Entry part : parts) {
        RasterGrid grid = part.grid();
        long scale = Math.round(grid.pixel() / cell);
        open("ComplexSource");
        element("SourceFilename", part.raster(), "relativeToVRT", 1);
        element("SourceBand", band);
        // State each source's size and type, so that GDAL needs to open only the files that are in
        // view.
        element(
            "SourceProperties",
            "",
            "RasterXSize",
            grid.width(),
            "RasterYSize",
            grid.height(),
            "DataType",
            "Float32",
            "BlockXSize",
            grid.width(),
            "BlockYSize",
            1);
        element("SrcRect", "", "xOff", 0, "yOff", 0, "xSize", grid.width(), "ySize", grid.height());
        element(
            "DstRect",
            "",
            "xOff",
            Math.round((grid.west() - all.getMinX()) / cell),
            "yOff",
            Math.round((all.getMaxY() - grid.north()) / cell),
            "xSize",
            scale * grid.width(),
            "ySize",
            scale * grid.height());
        element("NODATA", "nan");
        close();
      }
      close();
    }
    close();
  }

  private void union(String layer, List<PartIndex.Entry> parts) throws XMLStreamException {
    open("OGRVRTUnionLayer", "name", layer);
    element("FieldStrategy", "FirstLayer");
    for (PartIndex.Entry part : parts) {
      open("OGRVRTLayer", "name", layer + "_" + part.number());
      element("SrcDataSource", part.layer(), "relativeToVRT", 1);
      element("SrcLayer", layer);
      close();
    }
    Bounds all = parts.stream().map(PartIndex.Entry::bounds).reduce(Bounds::union).orElseThrow();
    element("ExtentXMin", all.min().x() / unit);
    element("ExtentYMin", all.min().y() / unit);
    element("ExtentXMax", all.max().x() / unit);
    element("ExtentYMax", all.max().y() / unit);
    close();
  }

  /** Opens an element, with alternating attribute names and values. */
  private void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
    }
  }

  private void element(String name, Object text, Object... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeCharacters(text.toString());
    close();
  }

  private void close() throws XMLStreamException {
    xml.writeEndElement();
    xml.writeCharacters("\n");
  }
}
