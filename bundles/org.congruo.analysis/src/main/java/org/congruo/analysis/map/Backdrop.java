package org.congruo.analysis.map;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.file.InputFiles;
import org.congruo.io.tiles.TileServer;
import org.congruo.render.map.MapScene;
import org.jspecify.annotations.Nullable;

/**
 * The background layers of a result map.
 *
 * @param files the background files, the bottom layer first
 * @param address the address of a tile server whose basemap is drawn beneath the files; empty for
 *     none
 * @param attribution the credit line for the basemap; may be empty
 */
public record Backdrop(List<Path> files, String address, String attribution) {
  public static final Backdrop NONE = new Backdrop(List.of(), "", "");

  /** Throws {@link BadInputException} for an invalid address. */
  public Backdrop {
    serverAt(address, attribution);
  }

  Optional<TileServer> server() {
    return serverAt(address, attribution);
  }

  List<MapScene.Stacked> layers(@Nullable SpatialReference crs, Progress progress) {
    LayerLoader loader = new LayerLoader(crs);
    return Stream.concat(
            server().stream()
                .map(
                    server ->
                        new MapScene.Stacked(server.host(), loader.basemap(server).layer(), 1)),
            files.stream()
                .map(
                    file ->
                        new MapScene.Stacked(
                            InputFiles.stem(file),
                            (LayerLoader.isOverlay(file) && !CloudReader.isTerrainModel(file)
                                    ? loader.overlay(file)
                                    : loader.scan(List.of(file), progress))
                                .layer(),
                            1,
                            attribution)))
        .toList();
  }

  private static Optional<TileServer> serverAt(String address, String attribution) {
    return address.isEmpty() ? Optional.empty() : Optional.of(TileServer.of(address, attribution));
  }
}
