package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * The axis of a road, railway or dyke, from which chainage and offset are measured.
 *
 * @param line the two or more distinct vertices of the axis. The vertex heights are used only to
 *     choose between stacked surfaces, such as a viaduct and the ground below. An unknown height is
 *     0.
 * @param start the chainage of the first vertex, in metres
 */
public record Corridor(List<Vector3> line, double start) {
  public Corridor {
    line = List.copyOf(line);
  }
}
