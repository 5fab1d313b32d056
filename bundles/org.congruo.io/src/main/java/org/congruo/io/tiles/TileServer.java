package org.congruo.io.tiles;

import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.io.file.JsonSection;

/**
 * A tile server as the user entered it. It is stored in a project as a JSON file.
 *
 * @param address an XYZ URL template with {z}, {x} and {y} or {-y}, or a WMS URL with its LAYERS
 *     parameter
 * @param attribution the credit shown on the map; empty to show the server's host name
 */
public record TileServer(int format, String address, String attribution) {
  /** The file name suffix of a stored server. */
  public static final String SUFFIX = ".basemap.json";

  private static final int FORMAT = 1;

  /**
   * The WMS parameters that are set for each request, and so are dropped from the user's address.
   */
  private static final Set<String> REQUEST_PARAMETERS =
      Set.of("service", "request", "version", "crs", "srs", "bbox", "width", "height");

  /** Throws {@link BadInputException} for an invalid address. */
  public static TileServer of(String address, String attribution) {
    TileServer server =
        new TileServer(
            FORMAT,
            address
                .strip()
                .replaceAll("(?i)%7B", "{")
                .replaceAll("(?i)%7D", "}")
                .replace("{s}", "a"),
            attribution.strip());
    String problem;
    try {
      URI first = server.addressOf(new Tile(0, 0, 0));
      problem =
          !Set.of("http", "https").contains(String.valueOf(first.getScheme()))
                  || first.getHost() == null
              ? "does not start with http:// or https:// and the name of a server"
              : server.isXyz() || server.parameters().containsKey("layers")
                  ? ""
                  : "has neither {z}, {x} and {y}, nor the LAYERS of a WMS";
    } catch (IllegalArgumentException malformed) {
      problem = "is not a web address";
    }
    if (!problem.isEmpty()) {
      throw new BadInputException(
          "'"
              + address
              + "' "
              + problem
              + ". Write it like https://example.org/tiles/{z}/{x}/{y}.png or https://example.org/wms?LAYERS=ortho.");
    }
    return server;
  }

  public static TileServer read(Path file) {
    JsonSection json = JsonSection.read(file);
    if (json.number("format") > FORMAT) {
      throw new BadInputException(file + " was written by a newer Congruo. Open it with that one.");
    }
    try {
      return of(json.text("address"), json.has("attribution") ? json.text("attribution") : "");
    } catch (BadInputException fault) {
      throw new BadInputException(Message.of(file + ": ", fault.message()), fault);
    }
  }

  public String host() {
    return addressOf(new Tile(0, 0, 0)).getHost();
  }

  /** Returns whether the user has fetched tiles from this server before, and so has approved it. */
  public boolean isKnown() {
    return new TileCache(address).exists();
  }

  /** Returns the data source string for QGIS's provider. */
  public String qgisSource() {
    UnaryOperator<String> encoded =
        text ->
            text.replace("%", "%25")
                .replace("&", "%26")
                .replace("=", "%3D")
                .replace("{", "%7B")
                .replace("}", "%7D");
    if (isXyz()) {
      return "type=xyz&zmin=0&zmax=" + WebTiles.MAX_ZOOM + "&url=" + encoded.apply(address);
    }
    Map<String, String> rest = parameters();
    List<String> layers = List.of(Objects.requireNonNull(rest.remove("layers")).split(","));
    String picture = Objects.requireNonNullElse(rest.remove("format"), "image/png");
    rest.remove("styles");
    return "crs=EPSG:3857&IgnoreGetMapUrl=1&format="
        + picture
        + layers.stream().map(layer -> "&layers=" + layer + "&styles").collect(Collectors.joining())
        + "&url="
        + encoded.apply(withQuery(rest));
  }

  URI addressOf(Tile tile) {
    if (isXyz()) {
      return URI.create(
          address
              .replace("{z}", String.valueOf(tile.zoom()))
              .replace("{x}", String.valueOf(tile.column()))
              .replace("{y}", String.valueOf(tile.row()))
              .replace("{-y}", String.valueOf(tile.rowFromSouth())));
    }
    Map<String, String> all = parameters();
    all.putIfAbsent("styles", "");
    all.putIfAbsent("format", "image/png");
    boolean old = address.toLowerCase(Locale.ROOT).contains("version=1.1");
    all.put("service", "WMS");
    all.put("request", "GetMap");
    all.put("version", old ? "1.1.1" : "1.3.0");
    all.put(old ? "srs" : "crs", "EPSG:3857");
    all.put("bbox", tile.box());
    all.put("width", String.valueOf(Tile.PIXELS));
    all.put("height", String.valueOf(Tile.PIXELS));
    return URI.create(withQuery(all).replace(" ", "%20"));
  }

  private boolean isXyz() {
    return address.contains("{z}")
        && address.contains("{x}")
        && (address.contains("{y}") || address.contains("{-y}"));
  }

  /** Returns the user's query parameters, with standard WMS names in lower case. */
  private Map<String, String> parameters() {
    Map<String, String> found = new LinkedHashMap<>();
    int start = address.indexOf('?');
    for (String pair : start < 0 ? new String[0] : address.substring(start + 1).split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = parts[0].toLowerCase(Locale.ROOT);
      if (parts.length == 2 && !REQUEST_PARAMETERS.contains(name)) {
        found.put(Set.of("layers", "styles", "format").contains(name) ? name : parts[0], parts[1]);
      }
    }
    return found;
  }

  private String withQuery(Map<String, String> parameters) {
    return parameters.entrySet().stream()
        .map(pair -> pair.getKey() + "=" + pair.getValue())
        .collect(Collectors.joining("&", address.replaceFirst("\\?.*", "") + "?", ""));
  }
}
