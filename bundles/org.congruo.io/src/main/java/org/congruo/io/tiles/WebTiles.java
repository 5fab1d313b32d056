package org.congruo.io.tiles;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.congruo.core.Vector3;

/** Fetches a server's tiles through the cache. This is Congruo's only HTTP client. */
final class WebTiles implements TileStore {
  static final int MAX_ZOOM = 20;

  private static final int CONNECT_MILLIS = 5000;
  private static final int READ_MILLIS = 15_000;
  private static final int MAX_BYTES = 8 << 20;

  /** Back-off time after a failed request. */
  private static final Duration PAUSE = Duration.ofSeconds(20);

  private final TileServer server;
  private final String agent;
  private final TileCache cache;
  private final Set<Tile> absent = ConcurrentHashMap.newKeySet();
  private volatile Instant pausedUntil = Instant.MIN;
  private volatile String failure = "";

  /** Creates the store. {@code agent} is the HTTP User-Agent. */
  WebTiles(TileServer server, String agent) {
    this.server = server;
    this.agent = agent;
    cache = new TileCache(server.address());
    cache.prune();
  }

  @Override
  public Optional<BufferedImage> read(Tile tile, boolean fetch) throws IOException {
    Optional<byte[]> kept = cache.get(tile, !fetch);
    if (kept.isPresent() || !fetch || absent.contains(tile)) {
      return kept.isPresent() ? Optional.of(TileStore.decode(kept.get())) : Optional.empty();
    }
    if (Instant.now().isAfter(pausedUntil)) {
      try {
        return download(tile);
      } catch (IOException e) {
        failure =
            e instanceof UnknownHostException
                ? "its name is not known"
                : String.valueOf(e.getMessage());
        pausedUntil = Instant.now().plus(PAUSE);
      }
    }
    return Optional.of(
        TileStore.decode(
            cache
                .get(tile, true)
                .orElseThrow(() -> new IOException(server.host() + ": " + failure))));
  }

  @Override
  public int minZoom() {
    return 0;
  }

  @Override
  public int maxZoom() {
    return MAX_ZOOM;
  }

  @Override
  public String attribution() {
    return server.attribution().isEmpty() ? "Basemap: " + server.host() : server.attribution();
  }

  @Override
  public List<Vector3> corners() {
    return List.of();
  }

  private Optional<BufferedImage> download(Tile tile) throws IOException {
    HttpURLConnection request = (HttpURLConnection) server.addressOf(tile).toURL().openConnection();
    request.setConnectTimeout(CONNECT_MILLIS);
    request.setReadTimeout(READ_MILLIS);
    request.setRequestProperty("User-Agent", agent);
    request.setRequestProperty("Accept", "image/png, image/jpeg, */*;q=0.1");
    int status = request.getResponseCode();
    // Servers report a missing zoom level with any of these status codes.
    if (Set.of(
            HttpURLConnection.HTTP_NO_CONTENT,
            HttpURLConnection.HTTP_BAD_REQUEST,
            HttpURLConnection.HTTP_NOT_FOUND)
        .contains(status)) {
      absent.add(tile);
      return Optional.empty();
    }
    if (status != HttpURLConnection.HTTP_OK) {
      throw new IOException("it answers with status " + status);
    }
    try (InputStream in = request.getInputStream()) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (String.valueOf(request.getContentType()).contains("xml")) {
        String words =
            new String(bytes, StandardCharsets.UTF_8)
                .replaceAll("<[^<>]*>", " ")
                .replaceAll("\\s+", " ")
                .strip();
        throw new IOException("it says: " + words.substring(0, Math.min(words.length(), 120)));
      }
      BufferedImage picture = TileStore.decode(bytes);
      cache.put(tile, bytes);
      return Optional.of(picture);
    }
  }
}
