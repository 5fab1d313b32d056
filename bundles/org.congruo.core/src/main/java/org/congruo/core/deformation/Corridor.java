package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * The line of a road, a railway or a dyke, along which places have a chainage and an offset.
 *
 * @param line two or more different corners, whose heights only choose between levels, as of a
 *     viaduct and the ground; 0 where they are not known
 * @param start the chainage of the first corner, in metres
 */
public record Corridor(List<Vector3> line, double start) {
  public Corridor {
    line = List.copyOf(line);
  }
}
